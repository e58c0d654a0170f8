import type { EntityMetadata } from 'typeorm';
import { bindingsOf } from '../../model/state.js';
import { isOrExtends } from '../../model/typeorm/embedding.js';
import { decorations } from './decorations.js';

// An attribute whose column has a default may be left unset, which `validateEnums` must know.

const noteDefault = (model: unknown, property: string): void => {
  for (const { column, markDatabaseDefault } of bindingsOf(model))
    if (column === property) markDatabaseDefault(model as { prototype: object });
};

const isDefault = (setting: unknown): boolean => setting !== undefined && setting !== null;

export const noteDefaultsOf = ({ columns, target }: EntityMetadata): void => {
  for (const column of columns)
    if (isDefault(column.default))
      noteDefault(column.embeddedMetadata?.type ?? target, column.propertyName);
};

/** Needs no data source, since decorators record their columns when the class is defined. */
export const noteDecoratedDefaults = (): void => {
  const { tables = [], columns = [] } = decorations() ?? {};
  const defaulted = columns.filter(({ options }) => isDefault(options.default));
  const models = new Set([...tables, ...defaulted].map(({ target }) => target));
  for (const model of Array.from(models).filter((each) => bindingsOf(each).length > 0)) {
    for (const { target, propertyName } of defaulted)
      if (isOrExtends(model, target)) noteDefault(model, propertyName);
  }
};

import type { Binding } from '../binding.js';
import { bindingsOf, bindingsOfInstance, type Instance } from '../state.js';
import type { MappedColumn, MappedEmbedded, MappedEntity } from './shapes.js';

// An entity is made of parts: itself and what is embedded in it. Any of them may be a model.

export type Event = {
  readonly entity?: unknown;
  readonly metadata?: (Partial<MappedEntity> & Pick<MappedEntity, 'embeddeds'>) | undefined;
};

type Visit = (fields: Instance, model: unknown) => void;

const visitParts = (
  part: unknown,
  model: unknown,
  embeddeds: readonly MappedEmbedded[],
  visit: Visit,
): void => {
  if (typeof part !== 'object' || part === null) return;
  visit(part as Instance, model);
  for (const { propertyName, type, embeddeds: inner } of embeddeds)
    visitParts((part as Instance)[propertyName], type, inner, visit);
};

/** A listener that visits an entity and what is embedded in it, for which TypeORM has no events. */
export const forEachPart =
  (visit: Visit) =>
  ({ entity, metadata }: Event): void =>
    visitParts(entity, metadata?.target, metadata?.embeddeds ?? [], visit);

/** A listener that visits each attribute of those parts that are instances of a model. */
export const forEachAttribute = (
  visit: (binding: Binding, instance: Instance) => void,
): ((event: Event) => void) =>
  forEachPart((fields) => {
    for (const binding of bindingsOfInstance(fields)) visit(binding, fields);
  });

/** The part of an entity that holds a column. */
export const partWith = (column: MappedColumn, entity: unknown): Instance | undefined => {
  let part = entity as Instance | undefined;
  for (const name of column.embeddedMetadata?.parentPropertyNames ?? [])
    part = part?.[name] as Instance | undefined;
  return part;
};

const among = (bindings: readonly Binding[], { propertyName }: MappedColumn): Binding | undefined =>
  bindings.find(({ column }) => column === propertyName);

/** The attribute that a column belongs to, if any. */
export const bindingOf = ({ target }: MappedEntity, column: MappedColumn): Binding | undefined =>
  among(bindingsOf(column.embeddedMetadata?.type ?? target), column);

/** The same for one part, which may be a plain object or an instance of a subclass. */
export const bindingIn = (part: unknown, column: MappedColumn): Binding | undefined =>
  among(bindingsOfInstance(part), column);

/** Whether the column holds a default that nobody assigned. */
export const holdsDefault = (column: MappedColumn, entity: unknown): boolean => {
  const part = partWith(column, entity);
  return Boolean(part && bindingIn(part, column)?.isUntouched(part));
};

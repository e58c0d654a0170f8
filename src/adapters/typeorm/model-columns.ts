import type { EntityMetadata } from 'typeorm';
import { show } from '../../core/wording.js';
import type { Binding } from '../../model/binding.js';
import { isEcho, mapContent, parseContent } from '../../model/content.js';
import { bindingsOfInstance } from '../../model/inspect.js';
import type { Instance } from '../../model/state.js';
import { bindingsOf } from '../../model/with-enums.js';
import { misuse } from '../column-spec.js';
import { extendMethod } from './extend.js';
import { markOf, type ColumnMetadata } from './spec.js';

/** The attribute that a column belongs to, if any. */
export const bindingOf = (
  { target }: EntityMetadata,
  column: ColumnMetadata,
): Binding | undefined =>
  bindingsOf(column.embeddedMetadata?.type ?? target).find(
    (binding) => binding.column === column.propertyName,
  );

/** Refuses an attribute and a column that would both convert a value, or each in its own way. */
export const checkAgreement = ({ name, codec }: Binding, column: ColumnMetadata): void => {
  const mark = markOf(column.transformer);
  if (!mark || mark.spec.codec.table !== codec.table) return;
  const wanted = mark.converts ? codec.table.values : mark.spec.codec.stored;
  const ordinal = codec.stored.findIndex((form, index) => `${form}` !== `${wanted[index]}`);
  if (ordinal < 0) return;
  misuse(codec, {
    problem: `The attribute ${show(name)} puts ${show(codec.stored[ordinal])} in ${show(column.propertyName)}, where its enumColumn expects ${show(wanted[ordinal])}.`,
    expected: 'an attribute and a column that agree on what is stored',
    resolution:
      name === column.propertyName
        ? 'Remove transform: false from the column.'
        : 'Give both the same codec, and set transform: false on the column.',
    input: name,
  });
};

/** The stored form that a plain object asks for under the attribute's name, if it does. */
const storedIn = (binding: Binding, fields: Instance | undefined): unknown => {
  const { name, column, codec } = binding;
  // An instance has converted already, and reading its attribute could throw.
  if (bindingsOfInstance(fields).length > 0 || fields?.[name] === undefined) return undefined;
  if (isEcho(binding, fields[column], fields[name])) return undefined;
  const value = parseContent(binding, name, fields[name]);
  return value === null ? null : mapContent(binding, value, codec.encode);
};

/** `create`, `merge`, `save` and the inserts take only columns from a plain object, all through here. */
export const readAttributeFromPlain = (binding: Binding, column: ColumnMetadata): void =>
  extendMethod(
    column,
    'getEntityValue',
    (getEntityValue) =>
      function (entity, ...rest) {
        const fields = (column.embeddedMetadata?.parentPropertyNames ?? []).reduce(
          (outer, property) => outer?.[property] as Instance | undefined,
          entity as Instance | undefined,
        );
        const stored = storedIn(binding, fields);
        const source = stored === undefined ? entity : column.createValueMap(stored);
        return getEntityValue.call(this, source, ...rest);
      },
  );

/** A plain object has no accessors, and a column with `transform: false` checks nothing. */
export const checkPlain = (fields: Instance, model: unknown): void => {
  if (bindingsOfInstance(fields).length > 0) return;
  for (const { name, column, check } of bindingsOf(model)) {
    const raw = fields[column];
    // The transformer sees an attribute that is its own column, and a function is raw SQL.
    if (name !== column && raw !== undefined && typeof raw !== 'function') check({ [column]: raw });
  }
};

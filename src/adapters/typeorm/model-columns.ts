import type { DataSource } from 'typeorm';
import { show } from '../../core/wording.js';
import type { Binding } from '../../model/binding.js';
import { isEcho, mapContent, parseContent } from '../../model/content.js';
import { bindingsOf, bindingsOfInstance, type Instance } from '../../model/state.js';
import { extendMethod } from '../../model/typeorm/extend.js';
import { guardModels } from '../../model/typeorm/guard.js';
import { listeningTo } from '../../model/typeorm/listen.js';
import { bindingOf, forEachPart, partWith } from '../../model/typeorm/parts.js';
import { misuse } from '../column-spec.js';
import { noteDefaultsOf } from './database-defaults.js';
import { markOf, type ColumnMetadata } from './spec.js';

/** Refuses an attribute and a column that would both convert a value, or each in its own way. */
const checkAgreement = ({ name, codec }: Binding, column: ColumnMetadata): void => {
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
const readAttributeFromPlain = (binding: Binding, column: ColumnMetadata): void =>
  extendMethod(
    column,
    'getEntityValue',
    (getEntityValue) =>
      function (entity, ...rest) {
        const stored = storedIn(binding, partWith(column, entity));
        const source = stored === undefined ? entity : column.createValueMap(stored);
        return getEntityValue.call(this, source, ...rest);
      },
    'readAttributeFromPlain',
  );

/** A plain object has no accessors, and a column with `transform: false` checks nothing. */
const checkPlain = forEachPart((fields, model) => {
  if (bindingsOfInstance(fields).length > 0) return;
  for (const { name, column, check } of bindingsOf(model)) {
    const raw = fields[column];
    // The transformer sees an attribute that is its own column, and a function is raw SQL.
    if (name !== column && raw !== undefined && typeof raw !== 'function') check({ [column]: raw });
  }
});

/** The entities of adopted sources in which some column belongs to an attribute. */
export const entitiesWithModels: Set<unknown> = new Set();

/** Checks each attribute against its column, and makes the source safe for models. */
export const adoptModels = (source: DataSource): void => {
  const withSeparateColumns = new Set<unknown>();
  for (const metadata of source.entityMetadatas) {
    noteDefaultsOf(metadata);
    for (const column of metadata.columns) {
      const binding = bindingOf(metadata, column);
      if (!binding) continue;
      entitiesWithModels.add(metadata.target);
      checkAgreement(binding, column);
      if (binding.name === binding.column) continue;
      readAttributeFromPlain(binding, column);
      withSeparateColumns.add(metadata.target);
    }
  }
  guardModels(source);
  if (withSeparateColumns.size === 0) return;
  source.subscribers.unshift({
    ...listeningTo((target) => withSeparateColumns.has(target)),
    beforeInsert: checkPlain,
    beforeUpdate: checkPlain,
  });
};

import { fail } from '../../core/error.js';
import { itemsOf } from '../../core/guards.js';
import { show } from '../../core/wording.js';
import type { Binding } from '../binding.js';
import { bindingsOfInstance, type Instance } from '../state.js';
import type { Activity } from './activity.js';
import { extendMethod } from './extend.js';
import { bindingIn, forEachAttribute, holdsDefault, partWith } from './parts.js';
import type { MappedColumn, MappedEntity, Source } from './shapes.js';

// These methods take an instance without asking its columns or any subscriber, so they are wrapped on
// their prototypes. Each wrapper acts on instances of models alone.

type Builder = {
  readonly expressionMap: {
    readonly mainAlias?: { readonly hasMetadata: boolean; readonly metadata: MappedEntity };
    readonly valuesSet?: unknown;
    readonly onIgnore?: unknown;
    readonly onConflict?: unknown;
    readonly onUpdate?: { overwrite?: string[]; readonly conflict?: string | string[] };
  };
};

const refuseDefault = ({ name, codec }: Binding, act: string, resolution: string): never =>
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${act} ${show(name)} with its default, which nobody assigned.`,
    expected: 'only the columns that you mean to change',
    resolution: `${resolution}, or assign ${show(name)} yourself.`,
    enumName: codec.table.name,
    input: name,
  });

const metadataOf = ({ expressionMap: { mainAlias } }: Builder): MappedEntity | undefined =>
  mainAlias?.hasMetadata ? mainAlias.metadata : undefined;

/** `update` has no row to take the value from. */
const checkUpdate = forEachAttribute((binding, instance) => {
  if (binding.isUntouched(instance))
    refuseDefault(binding, 'update would overwrite', 'Pass a plain object, use save');
});

/** An upsert inserts a default, but leaves the column alone in a row that exists. */
const spareDefaults = (builder: Builder, activity: Activity): void => {
  const { valuesSet, onUpdate, onIgnore, onConflict } = builder.expressionMap;
  if (!onUpdate && !onIgnore && !onConflict) return;
  const rows = itemsOf(valuesSet) ?? [valuesSet];
  const isKey = ({ databaseName }: MappedColumn): boolean =>
    [onUpdate?.conflict].flat().includes(databaseName);
  for (const column of metadataOf(builder)?.columns ?? []) {
    const defaulted = rows.filter((row) => holdsDefault(column, row));
    const binding = bindingIn(partWith(column, defaulted[0]), column);
    if (!binding) continue;
    for (const row of defaulted) activity.upserted.add(row as object);
    if (!onUpdate?.overwrite?.includes(column.databaseName) || isKey(column)) continue;
    const others = onUpdate.overwrite.filter((name) => name !== column.databaseName);
    const filled = rows.filter((row) => partWith(column, row)?.[binding.column] !== undefined);
    if (filled.length > defaulted.length || others.length === 0)
      refuseDefault(binding, 'upsert would overwrite', 'Upsert such rows apart, use save');
    onUpdate.overwrite = others;
  }
};

/** An instance as a filter: without the attributes that nobody assigned. */
const assignedOf = (filter: unknown): unknown => {
  const fields = filter as Instance;
  const unassigned = bindingsOfInstance(filter)
    .filter(({ column, isUntouched }) => isUntouched(fields) || fields[column] === undefined)
    .map(({ column }) => column);
  if (unassigned.length === 0) return filter;
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !unassigned.includes(key)));
};

/** The same for a filter that may belong to a write, where an empty one would mean every row. */
const narrowingOf = (filter: unknown): unknown => {
  const assigned = assignedOf(filter);
  if (assigned === filter || Object.values(assigned as object).some((each) => each !== undefined))
    return assigned;
  const binding = bindingsOfInstance(filter).find((each) => each.isUntouched(filter as Instance));
  return binding
    ? refuseDefault(binding, 'A filter has nothing but', 'Pass a plain object')
    : filter;
};

/** Like `extendMethod`, but a version without the method cannot be made safe. */
const patch: typeof extendMethod = (instance, name, wrap) => {
  let owner: object | null = instance;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  if (owner) return extendMethod(owner as never, name, wrap);
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `This version of TypeORM has no ${name}, so a model's default could overwrite a stored value.`,
    expected: 'TypeORM 0.3 or 1',
    resolution: "Move each attribute's default to its column, and upgrade enumerant.",
  });
};

export const patchMerging = ({ manager }: Source, activity: Activity): void =>
  patch(
    Object(Reflect.get(manager, 'plainObjectToEntityTransformer')) as object,
    'groupAndTransform',
    (groupAndTransform) =>
      function (...input) {
        const { isMerging } = activity;
        activity.isMerging = true;
        try {
          return groupAndTransform.apply(this, input);
        } finally {
          activity.isMerging = isMerging;
        }
      },
  );

export const patchBuilders = (source: Source, activity: Activity): void => {
  const select = source.createQueryBuilder();
  patch(
    select,
    'buildWhere',
    (buildWhere) =>
      function (filter, ...rest) {
        return buildWhere.call(this, assignedOf(filter), ...rest);
      },
  );
  patch(
    select,
    'createPropertyPath',
    (createPropertyPath) =>
      function (metadata, filter, ...rest) {
        // A filter is read with a second argument too, and must not be taken for a row.
        activity.lastRead = undefined;
        return createPropertyPath.call(this, metadata, narrowingOf(filter), ...rest);
      },
  );
  patch(
    source.createQueryBuilder().update() as Builder,
    'createUpdateExpression',
    (createUpdateExpression) =>
      function () {
        checkUpdate({ entity: this.expressionMap.valuesSet, metadata: metadataOf(this) });
        return createUpdateExpression.call(this);
      },
  );
  patch(
    source.createQueryBuilder().insert() as Builder,
    'createInsertExpression',
    (createInsertExpression) =>
      function () {
        spareDefaults(this, activity);
        return createInsertExpression.call(this);
      },
  );
};

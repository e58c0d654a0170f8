import { fail } from '../../core/error.js';
import { itemsOf } from '../../core/guards.js';
import { show } from '../../core/wording.js';
import type { Binding } from '../binding.js';
import { bindingsOfInstance, type Instance } from '../state.js';
import type { Activity } from './activity.js';
import { bindingIn, forEachAttribute, holdsDefault, partWith, type Event } from './parts.js';
import type { MappedColumn, MappedEntity } from './shapes.js';

// What an update, an upsert and a filter do with an attribute that nobody assigned.

export type WriteBuilder = {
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
    problem: `${act} would overwrite ${show(name)} with its default, which nobody assigned.`,
    expected: 'only the columns that you mean to change',
    resolution: `${resolution}, or assign ${show(name)} yourself.`,
    enumName: codec.table.name,
    input: name,
  });

const metadataOf = ({ expressionMap: { mainAlias } }: WriteBuilder): MappedEntity | undefined =>
  mainAlias?.hasMetadata ? mainAlias.metadata : undefined;

/** `update` has no row to take the value from. */
const refuseDefaults = forEachAttribute((binding, instance) => {
  if (binding.isUntouched(instance))
    refuseDefault(binding, 'update', 'Pass a plain object, use save');
});

export const checkUpdate = (builder: WriteBuilder): void =>
  refuseDefaults({ entity: builder.expressionMap.valuesSet, metadata: metadataOf(builder) });

/** An upsert inserts a default, but leaves the column alone in a row that exists. */
export const spareDefaults = (builder: WriteBuilder, activity: Activity): void => {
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
      refuseDefault(binding, 'upsert', 'Upsert such rows apart, use save');
    onUpdate.overwrite = others;
  }
};

/** An instance as a filter: without the attributes that nobody assigned. */
export const assignedOf = (filter: unknown): unknown => {
  const fields = filter as Instance;
  const unassigned = bindingsOfInstance(filter)
    .filter(({ column, isUntouched }) => isUntouched(fields) || fields[column] === undefined)
    .map(({ column }) => column);
  if (unassigned.length === 0) return filter;
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !unassigned.includes(key)));
};

const refuseFilter = forEachAttribute(({ name, codec }) =>
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `A filter has nothing but ${show(name)}, which nobody assigned, and so would match every row.`,
    expected: 'at least one condition',
    resolution: `Pass a plain object, or assign ${show(name)} yourself.`,
    enumName: codec.table.name,
    input: name,
  }),
);

/** Refuses a filter that may belong to a write, if the paths that are left of it hold nothing. */
export const checkNarrows = (filter: Event, paths: readonly string[]): void => {
  const valueAt = (path: string): unknown =>
    path.split('.').reduce((part, name) => (part as Instance | undefined)?.[name], filter.entity);
  if (paths.every((path) => valueAt(path) === undefined)) refuseFilter(filter);
};

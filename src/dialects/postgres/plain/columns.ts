import type { Column } from '../../../storage/places.js';
import type { Migration } from '../../planner.js';
import { columnListArguments, tableOf } from '../migration/arguments.js';
import { call, quote } from '../migration/block.js';
import { newTypeOf } from '../migration/column-type.js';
import { declaredDefault } from '../migration/converter.js';
import { detachForeignKeys } from '../migration/routines/detach.js';
import { checkChangeOf } from './check.js';
import { alterTable, changeDefaults, readDefaults } from './defaults.js';
import type { PlainDraft } from './draft.js';
import { readPlace, typeWith } from './place.js';
import { convertRows, type PostgresColumnChange } from './rows.js';
import type { RecordedScript } from './script.js';
import { valuesOf } from './values.js';

const changeOf = async (
  script: RecordedScript,
  migration: Migration,
  column: Column,
): Promise<PostgresColumnChange> => {
  const place = await readPlace(script, tableOf(column), column.column);
  const wanted = newTypeOf(migration, column, migration.columns.indexOf(column));
  const newType = wanted === place.itemType ? undefined : wanted;
  const values = await valuesOf(script, place, migration.conversion, newType);
  const declared = declaredDefault(migration.after, column);
  const defaults = await readDefaults(
    script,
    place,
    declared === undefined
      ? undefined
      : `${quote(declared)}::${typeWith(place, newType ?? place.itemType)}`,
    (old) => values.convert(`${old}::${typeWith(place, place.sizedItemType)}`),
  );
  const check = await checkChangeOf(script, migration, column, newType !== undefined);
  return { column, place, newType, values, defaults, check };
};

/** No row changes, so one ALTER does it all. */
const allowMembers = async (
  draft: PlainDraft,
  { place, defaults, check }: PostgresColumnChange,
): Promise<void> => {
  const { table } = place;
  // A CHECK that is not valid would make a later conversion rewrite the table.
  const validations = draft.onlyAdds ? draft.afterCommit?.validations : undefined;
  const newDefaults = changeDefaults(place, defaults);
  const actions = [
    ...(check ? [check.drop, validations ? `${check.add} NOT VALID` : check.add] : []),
    ...newDefaults.filter((each) => each.table === table).map(({ action }) => action),
  ];
  if (actions.length === 0) return;
  draft.locks.push([table, validations ? 'alter' : 'whole']);
  if (check) validations?.push(alterTable({ table, action: check.validate }));
  await draft.script.run([
    alterTable({ table, action: actions.join(', ') }),
    ...newDefaults.filter((each) => each.table !== table).map(alterTable),
    ...(check?.restoreComment ?? []),
  ]);
};

/** Writes the statements for columns of ordinary types. */
export const writeColumns = async (
  draft: PlainDraft,
  migration: Migration,
  columns: readonly Column[],
): Promise<void> => {
  const { script } = draft;
  const changes: PostgresColumnChange[] = [];
  for (const column of columns) {
    const change = await changeOf(script, migration, column);
    if (migration.conversion.isIdentity && !change.newType) await allowMembers(draft, change);
    else changes.push(change);
  }
  const checks = changes.flatMap(({ place: { table }, check }) =>
    check ? { table, ...check } : [],
  );

  const keys = await script.detach(
    call(detachForeignKeys, ...columnListArguments(changes.map(({ column }) => column))),
    [],
  );
  await script.run(checks.map(({ table, drop }) => alterTable({ table, action: drop })));
  for (const change of changes) await convertRows(draft, migration, change, keys.length > 0);
  await script.run([
    ...checks.flatMap(({ table, add, restoreComment }) => [
      alterTable({ table, action: add }),
      ...restoreComment,
    ]),
    ...keys,
  ]);
};

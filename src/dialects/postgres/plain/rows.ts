import { basicMembers, storedOf } from '../../../snapshots/snapshot-format.js';
import type { Column } from '../../../storage/places.js';
import { isRepeatable } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { call, quote } from '../migration/block.js';
import { formChangesOf, tradesForms } from '../migration/changed-forms.js';
import { detachColumn } from '../migration/routines/detach.js';
import { needsRewrite, updateQuietly } from '../migration/routines/rewrite.js';
import type { CheckChange } from './check.js';
import { alterTable, changeDefaults, withoutDefault, type TableDefault } from './defaults.js';
import type { PlainDraft } from './draft.js';
import { claimMark, keepMark, lacksMark } from './marks.js';
import { typeWith, type PostgresColumn } from './place.js';
import { expectPausedStates } from './unchanged.js';
import { isIntegerType, type Values } from './values.js';

export type PostgresColumnChange = {
  readonly column: Column;
  readonly place: PostgresColumn;
  /** The type of an item afterwards, if it changes. */
  readonly newType: string | undefined;
  readonly values: Values;
  readonly defaults: readonly TableDefault[];
  readonly check: CheckChange | undefined;
};

const onlyWidens = ({ place, newType }: PostgresColumnChange): boolean =>
  [place.itemType, newType ?? ''].every(isIntegerType);

/** Fails for a row without a member, wherever a reused form or a cast could give it one. */
const refuseStrayRows = (migration: Migration, change: PostgresColumnChange): string[] => {
  const { before, after, conversion } = migration;
  const { place, newType = 'text', values } = change;
  const known = new Set(conversion.from.stored.map(String));
  const newForms = basicMembers(after)
    .map(storedOf)
    .filter((form) => !known.has(`${form}`));
  const repeats = isRepeatable(migration);
  const reuses = !repeats && (newForms.length > 0 || before.kind !== after.kind);
  if (!reuses && (newType === 'text' || onlyWidens(change))) return [];
  const allowed = [...conversion.from.stored, ...(repeats ? newForms : [])];
  return [
    `-- A row that has no member now must not come to mean one.
ALTER TABLE ${place.table} ADD CONSTRAINT every_row_has_a_member CHECK (${values.holdsOnly(allowed)})`,
    `ALTER TABLE ${place.table} DROP CONSTRAINT every_row_has_a_member`,
  ];
};

const rewriteTable = async (
  { script, locks }: PlainDraft,
  migration: Migration,
  change: PostgresColumnChange,
): Promise<void> => {
  const { place, newType, values, defaults } = change;
  const { table, name } = place;
  const type = newType === undefined ? place.type : typeWith(place, newType);
  const needsUsing = !onlyWidens(change) || formChangesOf(migration.conversion).length > 0;
  const why = '-- An UPDATE would break a constraint on the way, so the table is rewritten.\n';
  const alter = `${newType ? '' : why}ALTER TABLE ${table} ALTER COLUMN ${name} TYPE ${type}${needsUsing ? ` USING ${values.convert(name)}` : ''}`;
  locks.push([table, 'rewrite']);
  const restore = await script.detach(call(detachColumn, ...place.routineArguments), [table]);
  await script.run([
    ...(newType !== undefined && !onlyWidens(change)
      ? withoutDefault(place, defaults, alter)
      : [alter, ...changeDefaults(place, defaults).map(alterTable)]),
    ...restore,
  ]);
};

/** Converts the rows and the default of one column, whose CHECK is out of the way. */
export const convertRows = async (
  draft: PlainDraft,
  migration: Migration,
  change: PostgresColumnChange,
  dropsKeys: boolean,
): Promise<void> => {
  const { script, locks } = draft;
  const { place, newType, values, defaults, check } = change;
  const { table, field, name } = place;
  const mark = isRepeatable(migration) ? undefined : migration.mark;
  const claim = mark ? [claimMark(table, field, mark)] : [];
  const refusal = refuseStrayRows(migration, change);
  const changesRows = formChangesOf(migration.conversion).length > 0;
  const { rewrites } = await script.select(
    `${call(needsRewrite, ...place.routineArguments, quote(newType), tradesForms(migration))} AS rewrites`,
  );
  if (newType !== undefined || (changesRows && rewrites === 'true')) {
    await script.run([...claim, ...refusal]);
    return rewriteTable(draft, migration, change);
  }

  const newDefaults = changeDefaults(place, defaults).map(alterTable);
  const altersTable = check !== undefined || refusal.length + newDefaults.length > 0;
  // Only an UPDATE can ask whether it has run. Anything else has to stop a second run.
  const skippingMark = altersTable ? undefined : mark;
  if (!skippingMark) await script.run([...claim, ...refusal]);
  const { statements: earlier } = await script.read();
  if (changesRows) {
    const condition = skippingMark ? `\n  AND ${lacksMark(table, field, skippingMark)}` : '';
    const update = `UPDATE ${table} SET ${name} = ${values.assignment} WHERE ${values.isAffected}${condition}`;
    await script.run(await expectPausedStates(script.query, table));
    await script.select(call(updateQuietly, quote(table), quote(update)));
  }
  const pausesTriggers = (await script.read()).statements.length > earlier.length + 1;
  await script.run(skippingMark ? keepMark(table, field, skippingMark) : newDefaults);
  if (mark || altersTable || pausesTriggers || dropsKeys) locks.push([table, 'whole']);
  else if (changesRows) locks.push([table, 'rows']);
};

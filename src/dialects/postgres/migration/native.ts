import type { Conversion } from '../../../snapshots/conversion.js';
import type { Column } from '../../../storage/places.js';
import type { Migration, PlanOptions } from '../../planner.js';
import { identifier, qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { columnArguments, columnListArguments, tableOf } from './arguments.js';
import { arrayOf, call, quote, when } from './block.js';
import { formChangesOf } from './changed-forms.js';
import { refuseTypeDependents } from './checks.js';
import { claim } from './claim.js';
import { migrateColumns } from './columns.js';
import { declaredDefault, defaultForms, withConverter } from './converter.js';
import {
  addLabels,
  labelPlanOf,
  needsReplacement,
  renameLabel,
  renameLabels,
  renamesOf,
  temporaryLabel,
  type LabelPlan,
} from './labels.js';
import { typeSubject } from './marks.js';
import { columnsOf, labelsOf } from './routines/catalog.js';
import { renameInDefaults } from './routines/defaults.js';
import { recordMark } from './routines/record-mark.js';
import { refusePublished } from './routines/refusals.js';
import { replaceType } from './routines/replace-type.js';

/** `afterCommit` sets the defaults that name a new label, which is unusable until then. */
export type NativeStatements = { readonly now: string[]; readonly afterCommit: string[] };

/** An ORM gives a type its new labels by casting through text, so a label that is used again keeps its rows. */
const refuseRelabelled = (type: string, name: string, plan: LabelPlan): string[] => {
  const reused = plan.before.find(
    (label) => plan.kept.get(label) !== label && plan.after.includes(label),
  );
  if (reused === undefined) return [];
  const isRelabelled = `${call(labelsOf, quote(type))} = ${arrayOf(plan.after)} AND EXISTS (SELECT FROM ${call(columnsOf, quote(type))})`;
  const message = `The type ${name} has its new labels already, so nothing shows whether rows that hold ${reused} are in the old form or the new. Take back the migration that changed the type, and run this one in its place.`;
  return [when(isRelabelled, [`RAISE EXCEPTION USING MESSAGE = ${quote(message)}`])];
};

const carryDefaults = (type: string, renames: readonly (readonly [string, string])[]): string[] => {
  const [from, to] = [renames.map(([old]) => old), renames.map(([, now]) => now)];
  return renames.length > 0
    ? [`PERFORM ${call(renameInDefaults, quote(type), arrayOf(from), arrayOf(to))}`]
    : [];
};

/** Kept labels are renamed in the old type first, so that every definition already has the new ones. */
const recreateType = (type: string, migration: Migration, plan: LabelPlan): string[] => {
  const { after, columns, conversion } = migration;
  const removed = [...plan.removed, ...plan.aliases];
  const forms: Conversion['forms'] = new Map([
    ...plan.after.map((label) => [label, label] as const),
    ...removed.flatMap((label) => {
      const now = conversion.forms.get(label);
      return now === undefined ? [] : [[temporaryLabel(plan, label), now] as const];
    }),
  ]);
  const liveLabels = call(labelsOf, quote(type));
  const replacement = call(
    replaceType,
    quote(type),
    arrayOf(plan.after),
    arrayOf(removed.map((label) => temporaryLabel(plan, label))),
    ...columnListArguments(columns),
    arrayOf(columns.map((column) => declaredDefault(after, column))),
  );
  return [
    ...removed.map((label) =>
      when(`${quote(label)} = ANY (${liveLabels})`, [
        renameLabel(type, label, temporaryLabel(plan, label)),
      ]),
    ),
    ...renameLabels(type, plan),
    ...carryDefaults(type, [
      ...renamesOf(plan),
      ...removed.map((label) => [label, temporaryLabel(plan, label)] as const),
    ]),
    when(
      `${liveLabels} <> ${arrayOf(plan.after)}`,
      withConverter(
        { ...conversion, forms, from: { ...conversion.from, stored: Array.from(forms.keys()) } },
        [`PERFORM ${replacement}`],
      ),
    ),
  ];
};

export const migrateNativeType = (
  migration: Migration,
  name: string,
  { vouch, oneTransaction }: PlanOptions,
): NativeStatements => {
  const { after, schema, columns, mark } = migration;
  const type = qualified(postgres, schema, name);
  const plan = labelPlanOf(migration);
  const withNewLabelAsDefault = columns.filter((column) =>
    defaultForms(after, column).some((form) => plan.added.includes(form as string)),
  );
  const recreates =
    needsReplacement(migration, plan) || (oneTransaction && withNewLabelAsDefault.length > 0);
  const renames = [...renameLabels(type, plan), ...carryDefaults(type, renamesOf(plan))];
  const changesRows =
    (recreates || renames.length > 0) && formChangesOf(migration.conversion).length > 0;
  const published = call(refusePublished, 'relation', 'field', false, arrayOf(vouch));

  const tables = `ARRAY(SELECT DISTINCT relation FROM ${call(columnsOf, quote(type))})`;
  const isPending = claim(migration, tables, typeSubject(name));
  const changes = [
    ...refuseTypeDependents(migration, name, plan, vouch),
    ...(changesRows ? [`PERFORM ${published} FROM ${call(columnsOf, quote(type))}`] : []),
    ...(recreates ? recreateType(type, migration, plan) : [...renames, ...addLabels(type, plan)]),
  ];
  // A type that no table uses has no marks, but its labels show whether it was migrated.
  const hasOldLabels = `${call(labelsOf, quote(type))} <> ${arrayOf(plan.after)}`;
  const changesLabels = JSON.stringify(plan.before) !== JSON.stringify(plan.after);
  const guarded = changesLabels
    ? [...refuseRelabelled(type, name, plan), when(hasOldLabels, changes)]
    : changes;
  // Adding labels is idempotent, so it needs no mark.
  const typeStatements = recreates || renames.length > 0 ? [when(isPending, guarded)] : changes;

  const lacksNativeType = (column: Column): string => {
    const [relation, field] = columnArguments(column);
    return `NOT EXISTS (SELECT FROM ${call(columnsOf, quote(type))} WHERE relation = ${relation}::regclass AND field = ${field})`;
  };
  // Columns that the lock file knows have the type, so adding a label to it is all there is to do.
  const columnStatements =
    migration.columnsBefore && migration.conversion.isIdentity
      ? []
      : migrateColumns(migration, vouch, lacksNativeType);

  const setDefault = (column: Column): string =>
    when(
      call(
        recordMark,
        arrayOf([tableOf(column)], 'regclass'),
        quote(`default ${column.column}`),
        quote(mark.text),
        '0',
        'NULL',
      ),
      [
        `ALTER TABLE ${tableOf(column)} ALTER COLUMN ${identifier(postgres, column.column)} SET DEFAULT ${quote(declaredDefault(after, column))}`,
      ],
    );
  return {
    now: [...typeStatements, ...columnStatements],
    afterCommit: recreates ? [] : withNewLabelAsDefault.map(setDefault),
  };
};

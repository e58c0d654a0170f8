import type { Column } from '../../../storage/places.js';
import { isRepeatable } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { qualified } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { columnListArguments, tableOf } from '../migration/arguments.js';
import { arrayOf, call, quote } from '../migration/block.js';
import { formChangesOf } from '../migration/changed-forms.js';
import { declaredDefault, defaultForms } from '../migration/converter.js';
import {
  addLabels,
  labelPlanOf,
  needsReplacement,
  renameLabel,
  renameLabels,
  temporaryLabel,
  type LabelPlan,
} from '../migration/labels.js';
import { typeSubject } from '../migration/marks.js';
import { columnsOf, labelsOf } from '../migration/routines/catalog.js';
import { renewType } from '../migration/routines/replace-type.js';
import {
  alterTable,
  changeDefaults,
  readDefaults,
  withoutDefault,
  type TableDefault,
} from './defaults.js';
import type { PlainDraft } from './draft.js';
import { claimMark } from './marks.js';
import { readPlace, typeWith, type PostgresColumn } from './place.js';
import type { RecordedScript } from './script.js';
import { expectOnlyLabels } from './unchanged.js';
import { cast, convertText } from './values.js';

/** A column that has the type. The code need not declare it. */
type Use = {
  readonly column: Column | undefined;
  readonly place: PostgresColumn;
  readonly defaults: readonly TableDefault[];
};

const usesOf = async (
  script: RecordedScript,
  migration: Migration,
  type: string,
): Promise<Use[]> => {
  const { after, columns, conversion } = migration;
  const [relations, fields] = columnListArguments(columns);
  const rows =
    await script.query(`SELECT relation::text AS name, field, position FROM ${call(columnsOf, quote(type))}
LEFT JOIN unnest(${relations}, ${fields})
  WITH ORDINALITY AS listed (relation, field, position) USING (relation, field) ORDER BY 1, 2`);
  const columnIn = (row: (typeof rows)[number]): Column | undefined =>
    columns[Number(row.position) - 1];
  const uses: Use[] = [];
  for (const row of rows) {
    const { name = '', field = '' } = row;
    const column = columnIn(row);
    // One table keeps one spelling, since it gets one mark.
    const sibling = rows
      .filter((other) => other.name === name)
      .map(columnIn)
      .find(Boolean);
    const place = await readPlace(script, sibling ? tableOf(sibling) : name, field);
    const declared = column && declaredDefault(after, column);
    const asText = (content: string): string => `${content}::${typeWith(place, 'text')}`;
    const defaults = await readDefaults(
      script,
      place,
      declared === undefined ? undefined : asText(quote(declared)),
      (old) => convertText(place, formChangesOf(conversion), asText(old)),
    );
    uses.push({ column, place, defaults });
  }
  return uses;
};

/** Kept labels are renamed in the old type first, so that every definition already has the new ones. */
const replaceType = async (
  { script, locks, notes }: PlainDraft,
  { conversion }: Migration,
  type: string,
  plan: LabelPlan,
  leaving: readonly string[],
  uses: readonly Use[],
): Promise<void> => {
  const reused = leaving.filter((label) => plan.after.includes(label));
  const nameOf = (label: string): string =>
    reused.includes(label) ? temporaryLabel(plan, label) : label;
  const changes = leaving.flatMap((label) => {
    const now = conversion.forms.get(label);
    return now === undefined ? [] : [[nameOf(label), now] as const];
  });
  await script.run([
    ...reused.map((label) => renameLabel(type, label, nameOf(label))),
    ...renameLabels(type, plan),
    expectOnlyLabels(type, [...plan.after, ...leaving.map(nameOf)]),
  ]);
  const tables = uses.map(({ place }) => place.table);
  const restore = await script.detach(call(renewType, quote(type), arrayOf(plan.after)), tables);
  for (const { place, defaults } of uses) {
    const { table, name } = place;
    const whole = typeWith(place, type);
    const converted = convertText(place, changes, `${name}::${typeWith(place, 'text')}`);
    locks.push([table, 'rewrite']);
    const alter = `ALTER TABLE ${table} ALTER COLUMN ${name} TYPE ${whole} USING ${cast(converted, whole)}`;
    await script.run(withoutDefault(place, defaults, alter));
  }
  await script.run(restore);
  notes.push(
    `The type ${type} is replaced, so connections that are open may fail in prepared statements, or read a list of it as text. Reconnect the application afterwards.`,
  );
};

/** A label cannot be a constant before it is committed, but a default may cast it from text. */
const setDefaults = async (
  draft: PlainDraft,
  { after }: Migration,
  type: string,
  plan: LabelPlan,
  use: Use,
): Promise<void> => {
  const { script, afterCommit, onlyAdds } = draft;
  const { column, place, defaults } = use;
  const constants = changeDefaults(place, defaults).map(alterTable);
  if (constants.length === 0) return;
  draft.locks.push([place.table, afterCommit && onlyAdds ? 'alter' : 'whole']);

  const namesNewLabel =
    column && defaultForms(after, column).some((form) => plan.added.includes(`${form}`));
  if (afterCommit && !namesNewLabel) return script.run(constants);
  afterCommit?.defaults.push(...constants);
  if (afterCommit && onlyAdds) return;
  // A migrator's transaction may also hold an earlier migration that added the label.
  const fromText = (wanted: string): string => `(${wanted}::text)::${typeWith(place, type)}`;
  await script.run(
    changeDefaults(place, defaults, fromText).map(
      (each) =>
        `-- Cast from text, since a new label is unusable until it is committed.\n${alterTable(each)}`,
    ),
  );
  if (!afterCommit)
    draft.notes.push(
      `The default of ${place.table}.${place.name} is cast from text. Later migrations carry it along, but a RENAME VALUE by hand does not.`,
    );
};

/** Writes the statements for a native type. Gives the listed columns that turn out not to have it. */
export const writeNativeType = async (
  draft: PlainDraft,
  migration: Migration,
  name: string,
): Promise<Column[]> => {
  const { script } = draft;
  const type = qualified(postgres, migration.schema, name);
  const plan = labelPlanOf(migration);
  const uses = await usesOf(script, migration, type);
  const rows = await script.query(`SELECT unnest(${call(labelsOf, quote(type))}) AS label`);
  const live = rows.map(({ label = '' }) => label);

  if (!isRepeatable(migration)) {
    for (const table of Array.from(new Set(uses.map(({ place }) => place.table)))) {
      draft.locks.push([table, 'whole']);
      await script.run([claimMark(table, typeSubject(name), migration.mark)]);
    }
  }
  const isAfter = (labels: readonly string[]): boolean =>
    JSON.stringify(labels) === JSON.stringify(plan.after);
  const leaving = [...plan.removed, ...plan.aliases].filter((label) => live.includes(label));
  // Another tool's migration may have given the type its new labels.
  const isRelabelled = isAfter(live) && !isAfter(plan.before);
  const hasLabelsToMove = leaving.length > 0 || plan.changesOrder;
  if (needsReplacement(migration, plan) && hasLabelsToMove && !isRelabelled) {
    await replaceType(draft, migration, type, plan, leaving, uses);
  } else {
    if (!isRelabelled) await script.run(renameLabels(type, plan));
    // Production may lack a label that only the development database was given.
    if (plan.kept.size > 0) await script.run(addLabels(type, plan));
    for (const use of uses) await setDefaults(draft, migration, type, plan, use);
  }
  return migration.columns.filter((column) => !uses.some((use) => use.column === column));
};

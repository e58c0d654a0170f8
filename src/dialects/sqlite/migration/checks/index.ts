import { folded } from '../../dialect.js';
import type { SqliteColumnChange } from '../change.js';
import { refuseIf, temporary } from '../script.js';
import { quote } from '../text.js';
import type { Work } from '../work.js';
import { listObjects, listWords } from './catalog.js';
import { columnInfo, refuseMissing, refuseStaleDefault, refuseUnknownValues } from './column.js';
import {
  harmfulUses,
  MAY_HOLD_FORM,
  refuseBeforeTriggers,
  refuseForeignKeys,
  refusePositional,
} from './dependents.js';
import { definitionsWithLabels } from './labels.js';
import { refuseAttached, refuseDifferences, refuseUndeclared } from './losses.js';
import { listOwnChecks, refuseStricterCheck } from './own-check.js';
import { refuseOutOfTurn, refuseRerun } from './turn.js';
import { listColumns, listUses } from './uses.js';
import { refuseUnlessVouched } from './vouch.js';

/** SQL for each table that is redefined: whether its columns end in another order. */
const reorderings = ({ replacements, rebuilds }: Work): (readonly [string, string])[] => [
  ...replacements.map(({ table, changes }) => {
    const count = `(SELECT count(*) FROM pragma_table_xinfo(${quote(table)}))`;
    const moves = changes.map(
      (change, index) =>
        `(SELECT cid ${columnInfo(change)}) <> ${count} - ${changes.length - index}`,
    );
    return [table, moves.join(' OR ')] as const;
  }),
  ...rebuilds.map(({ known: { name, columns } }) => {
    const order = quote(folded(columns.map((column) => column.name).join()));
    const moves = `(SELECT lower(group_concat(name)) FROM pragma_table_xinfo(${quote(name)})) <> ${order}`;
    return [name, moves] as const;
  }),
];

const refuseDependents = (
  rewritten: readonly SqliteColumnChange[],
  vouch: readonly string[],
): string[] => {
  const labelled = rewritten.filter(({ labels }) => labels.length > 0);
  const searches = Array.from(new Set(labelled.map(({ group }) => group)), (group) =>
    definitionsWithLabels(labelled.filter((change) => change.group === group)),
  );
  // Two searches in one statement would hold more subqueries than SQLite allows. Each that ends adds an empty row.
  return [
    ...temporary('TABLE', 'enumerant_dependents', '(problem, culprit)'),
    ...[harmfulUses(), ...searches].map(
      (query) => `INSERT INTO enumerant_dependents ${query} UNION ALL SELECT NULL, NULL`,
    ),
    refuseIf(
      `(SELECT count(*) FROM enumerant_dependents WHERE problem IS NULL) <> ${searches.length + 1}`,
      'A check could not run.',
      'Mend the error before this one.',
    ),
    refuseUnlessVouched(
      'SELECT * FROM enumerant_dependents WHERE problem NOT NULL',
      MAY_HOLD_FORM,
      vouch,
    ),
  ];
};

/** The statements that stop a migration before it has changed anything. */
export const checksOf = (work: Work, vouch: readonly string[]): string[] => {
  const { changes, inPlace, redefined, replacements, rebuilds } = work;
  const replaced = replacements.flatMap((each) => each.changes);
  const isAmong = (chosen: readonly SqliteColumnChange[]): string =>
    `id IN (${chosen.map((change) => changes.indexOf(change)).join(', ')})`;
  const updated = inPlace.filter(({ moved }) => moved.length > 0);
  const keepsDefault = (change: SqliteColumnChange): boolean =>
    inPlace.includes(change) || (!replaced.includes(change) && change.defaultClause === undefined);
  const reordered = reorderings(work)
    .map(([table, moves]) => `relation = ${quote(folded(table))} AND (${moves})`)
    .join(' OR ');
  const when = (chosen: { length: number }, ...statements: string[]): string[] =>
    chosen.length > 0 ? statements : [];
  const rewritten = changes.filter(({ affectsRows }) => affectsRows);

  return [
    ...changes.flatMap((change) => [
      refuseMissing(change),
      refuseRerun(change, redefined.includes(change)),
      refuseOutOfTurn(change),
    ]),
    ...listObjects(
      changes.map(({ column }) => column.table),
      Array.from(new Set(rewritten.flatMap(({ labels }) => labels))),
      rebuilds.flatMap(({ known }) => [known, ...known.attached]),
    ),
    ...listWords(changes),
    ...listColumns(changes),
    ...listOwnChecks(changes, redefined),
    ...changes.flatMap(refuseStricterCheck),
    ...listUses(),
    ...replaced.flatMap(refuseUndeclared),
    ...when(replaced, refuseAttached(isAmong(replaced), replaced)),
    ...rebuilds.flatMap(({ known, changes: own }) => refuseDifferences(known, own)),
    ...when(rewritten, ...refuseDependents(rewritten, vouch), refuseForeignKeys(vouch)),
    ...when(reordered, refusePositional(reordered, vouch)),
    ...when(
      [...updated, ...replaced],
      refuseBeforeTriggers(`${isAmong(replaced)} OR is_rewritten AND ${isAmong(updated)}`, vouch),
    ),
    ...rewritten.filter(keepsDefault).map(refuseStaleDefault),
    ...changes.map(refuseUnknownValues),
  ];
};

import { typeOfSnapshot } from '../../../snapshots/snapshot-format.js';
import type { Planner, PlanOptions } from '../../planner.js';
import { addColumn } from '../../sql/add-column.js';
import { sqlite } from '../dialect.js';
import { checksOf } from './checks/index.js';
import { rewriteInPlace } from './in-place.js';
import { createMark, hostOf, markName, type MarkHost } from './marks.js';
import { rebuildTable } from './rebuild.js';
import { replaceColumns } from './replace.js';
import { confirm, inSavepoint, scriptOf, temporary, together } from './script.js';
import { name } from './text.js';
import type { WriteOptions } from './update.js';
import { workOf, type Work } from './work.js';

const dropMark = (trigger: string): string[] =>
  inSavepoint(`DROP TRIGGER IF EXISTS ${name(trigger)}`);

/** A mark that is older than its table says that someone else created the table anew, so ours are renewed. */
const recordMarks = ({ changes, redefined, rebuilds }: Work, host: MarkHost): string[] => [
  ...inSavepoint(host.creation),
  ...rebuilds.flatMap(({ known }) =>
    known.marks.flatMap((mark) => [...dropMark(mark.name), mark.sql]),
  ),
  ...changes.flatMap((change) => {
    const { column, mark, isDue } = change;
    return [
      ...(redefined.includes(change) ? dropMark(markName(column, mark.text)) : []),
      ...inSavepoint(createMark(column, mark.text, host)),
      confirm(`NOT (${isDue})`, column.table),
    ];
  }),
];

const writesOf = (work: Work, options: PlanOptions): string[] => {
  const { vouch, oneTransaction } = options;
  const writing: WriteOptions = { vouch, onFailure: oneTransaction ? 'ABORT' : 'ROLLBACK' };
  const mayJoin = work.inPlace.length > 0 && work.changes.length + vouch.length > 1;
  return [
    ...work.rebuilds.flatMap(({ known, changes }) => rebuildTable(known, changes, writing)),
    ...work.replacements.flatMap(({ table, changes }) => replaceColumns(table, changes, writing)),
    // The two ends of a foreign key change one after the other. A commit undoes this setting.
    ...(mayJoin ? ['PRAGMA defer_foreign_keys = ON'] : []),
    ...work.inPlace.flatMap((change) => rewriteInPlace(change, writing)),
    ...recordMarks(work, hostOf(options.addsNoTable)),
  ];
};

export const planner: Planner = {
  create: ({ after, columns }) => [
    {
      description: 'Create the storage for the enum',
      statements: together(
        columns.map((column) =>
          addColumn(
            sqlite,
            after,
            column,
            column.array ? 'text' : (column.sqlType ?? sqlite.typeNames[typeOfSnapshot(after)]),
          ),
        ),
      ),
      transaction: 'none',
    },
  ],
  migrate: (migrations, options) => {
    const work = workOf(migrations);
    if (work.changes.length === 0) return [];
    const checks = [
      ...checksOf(work, options.vouch),
      ...temporary('TABLE', 'enumerant_changes', '(total)'),
    ];
    return [
      {
        description: `Migrate ${work.changes.map(({ title }) => title).join(', ')}`,
        statements: scriptOf(checks, writesOf(work, options), options.oneTransaction),
        transaction: 'none',
      },
    ];
  },
};

import { identifier, qualified } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { backticked, onTable, tableOf, titleOf } from './catalog.js';
import type { Change } from './change.js';
import { variablesOf } from './definition.js';
import { detourOf } from './detour.js';
import { markBegun, markDone, readHolder, readState } from './marks.js';
import { computed, concat, refuseIf, runIf, type Part } from './script.js';
import { converted, isMoving } from './values.js';

const inState = (state: 'new' | 'begun' | 'done'): string =>
  `@enumerant_problem IS NULL AND @enumerant_state = '${state}'`;

/** The table that says, while a change is unfinished, whether its rows are converted. */
export const progressOf = ({ column, id }: Change): string =>
  qualified(mysql, column.schema, `enumerant_${id}`);

/** The column in a statement that calls its table `target`. */
export const targetOf = ({ column }: Change): string =>
  `target.${identifier(mysql, column.column)}`;

const alter = ({ column }: Change, clauses: string, mark: string): Part[] => [
  `ALTER TABLE ${tableOf(column)} `,
  computed(`CONCAT_WS(', ', ${clauses}, ${mark})`),
];

const SETTINGS = [
  // Only a foreign key that the user vouched for gets here. A cascade would convert its rows twice.
  'foreign_key_checks = 0',
  // An UPDATE of two tables collects its rows first, which takes far longer on disk.
  'tmp_table_size = 268435456',
  'max_heap_table_size = 268435456',
];

/** MariaDB reads the first comment, and MySQL the second. */
const UPDATE = `/*M! SET STATEMENT ${SETTINGS.join(', ')} FOR */ UPDATE /*+ ${SETTINGS.map((each) => `SET_VAR(${each})`).join(' ')} */`;

const convertRows = (change: Change): string[] => {
  const { column } = change;
  const [table, progress, target] = [tableOf(column), progressOf(change), targetOf(change)];
  const detour = detourOf(change);
  const [direct, moving] = [converted(change, target), isMoving(change, target)];
  const keepTimes = computed('@enumerant_times');
  const isHome = detour
    ? ` AND NOT (takes_detour AND EXISTS (SELECT 1 FROM ${table} AS target WHERE ${detour.isOut(target)}))`
    : '';
  return [
    // ON UPDATE CURRENT_TIMESTAMP spares a column that is assigned to.
    `SELECT IFNULL(GROUP_CONCAT(', target.', ${backticked('COLUMN_NAME')}, ' = target.', ${backticked('COLUMN_NAME')} SEPARATOR ''), '')
INTO @enumerant_times FROM information_schema.COLUMNS WHERE ${onTable(column)} AND EXTRA LIKE '%on update%'`,
    ...runIf(
      inState('begun'),
      `${UPDATE} ${table} AS target`,
      // One statement changes the rows and notes that, so no stop can come between the two.
      change.isRepeatable ? ' SET ' : `, ${progress} AS progress SET progress.is_done = TRUE, `,
      `${target} = `,
      detour
        ? computed(`IF(@enumerant_detour, ${concat(detour.out(target))}, ${concat(direct)})`)
        : direct,
      keepTimes,
      ` WHERE ${change.isRepeatable ? '' : 'progress.id = 1 AND NOT progress.is_done AND '}${moving}`,
    ),
    ...(detour
      ? runIf(
          `${inState('begun')} AND @enumerant_detour`,
          `${UPDATE} ${table} AS target SET ${target} = ${detour.back(target)}`,
          keepTimes,
          ` WHERE ${detour.isOut(target)}`,
        )
      : []),
    // A client that goes on after an error must not finish a change whose UPDATE failed.
    'SET @enumerant_is_ready = FALSE',
    ...runIf(
      inState('begun'),
      `SELECT (is_done OR NOT EXISTS (SELECT 1 FROM ${table} AS target WHERE ${moving}))${isHome} INTO @enumerant_is_ready FROM ${progress}`,
    ),
  ];
};

const staged = (change: Change, index: number): string[] => {
  const { opening, closing, detour } = variablesOf(index);
  const progress = progressOf(change);
  return [
    ...runIf(
      inState('new'),
      `CREATE TABLE IF NOT EXISTS ${progress} (id int PRIMARY KEY, is_done boolean NOT NULL, takes_detour boolean NOT NULL, closing longtext) ENGINE = InnoDB CHARACTER SET utf8mb4`,
    ),
    ...runIf(inState('new'), `REPLACE INTO ${progress} VALUES (1, FALSE, ${detour}, ${closing})`),
    ...runIf(inState('new'), ...alter(change, opening, markBegun(change))),
    ...readState(change),
    // A retry cannot work these out again, since the column is no longer as it was.
    ...runIf(
      inState('begun'),
      `SELECT takes_detour, closing INTO @enumerant_detour, ${closing} FROM ${progress}`,
    ),
    ...(change.moves.size > 0 ? convertRows(change) : ['SET @enumerant_is_ready = TRUE']),
    ...runIf(
      `${inState('begun')} AND @enumerant_is_ready`,
      ...alter(change, closing, markDone(change)),
    ),
    ...readState(change),
    ...runIf(inState('done'), `DROP TABLE IF EXISTS ${progress}`),
  ];
};

/** The statements that change one column. Each looks at what is done, so a retry can start over. */
export const applyChange = (change: Change, index: number): string[] => [
  ...readState(change),
  ...readHolder(change.column),
  ...(change.isStaged
    ? staged(change, index)
    : [
        ...runIf(inState('new'), ...alter(change, variablesOf(index).closing, markDone(change))),
        ...readState(change),
      ]),
  refuseIf(
    "@enumerant_problem IS NULL AND @enumerant_state <> 'done'",
    `The migration of ${titleOf(change.column)} did not finish. Mend the cause of the error above, and run it again.`,
  ),
];

import { identifier, qualified } from '../../sql/text.js';
import { mysql } from '../dialect.js';
import { backticked, schemaOf, tableOf, timestampsOf, titleOf } from './catalog.js';
import type { MysqlColumnChange } from './change.js';
import { hasCheck } from './column-type.js';
import { variablesOf } from './definition.js';
import {
  markBegun,
  markDone,
  pendingPrefix,
  reachedWord,
  readLatest,
  readMarkComment,
  readState,
} from './marks.js';
import { computed, concat, quote, quoteAll, refuseIf, runIf, type SqlFragment } from './script.js';
import { temporaryFormsOf } from './temporary-forms.js';
import { converted, needsUpdate } from './values.js';

const inState = (state: 'new' | 'begun' | 'done'): string =>
  `@enumerant_problem IS NULL AND @enumerant_state = '${state}'`;

/** The table that says, while a change is unfinished, whether its rows are converted. */
export const progressTableOf = ({ column, id }: MysqlColumnChange): string =>
  qualified(mysql, column.schema, `enumerant_${id}`);

/** The column in a statement that calls its table `target`. */
export const aliasedColumn = ({ column }: MysqlColumnChange): string =>
  `target.${identifier(mysql, column.column)}`;

const alter = ({ column }: MysqlColumnChange, clauses: string, mark: string): SqlFragment[] => [
  `ALTER TABLE ${tableOf(column)} `,
  computed(`CONCAT_WS(', ', ${clauses}, ${mark})`),
];

/** UPDATE, with settings for that one statement. MariaDB reads the first comment, and MySQL the second. */
export const updateWith = (...settings: string[]): string =>
  `/*M! SET STATEMENT ${settings.join(', ')} FOR */ UPDATE /*+ ${settings.map((each) => `SET_VAR(${each})`).join(' ')} */`;

/** Only a foreign key that the user vouched for meets an UPDATE. A cascade would convert its rows twice. */
export const NO_CASCADE = 'foreign_key_checks = 0';

// An UPDATE of two tables collects its rows first, which takes far longer on disk.
const UPDATE = updateWith(
  NO_CASCADE,
  'tmp_table_size = 268435456',
  'max_heap_table_size = 268435456',
);

const readTimestamps = ({ column }: MysqlColumnChange): string =>
  `SELECT IFNULL(GROUP_CONCAT(', target.', ${backticked('COLUMN_NAME')}, ' = target.', ${backticked('COLUMN_NAME')} SEPARATOR ''), '')
INTO @enumerant_times FROM ${timestampsOf(column)}`;

const KEEP_TIMESTAMPS = computed('@enumerant_times');

const convertRows = (change: MysqlColumnChange): string[] => {
  const { column, isIdempotent } = change;
  const table = tableOf(column);
  const progress = progressTableOf(change);
  const target = aliasedColumn(change);
  const temporary = temporaryFormsOf(change);
  const newForm = converted(change, target);
  const isOld = needsUpdate(change, target);
  const anyRow = (condition: string): string =>
    `EXISTS (SELECT 1 FROM ${table} AS target WHERE ${condition})`;
  const andNoneTemporary = temporary
    ? ` AND NOT (takes_detour AND ${anyRow(temporary.includes(target))})`
    : '';
  return [
    readTimestamps(change),
    ...runIf(
      inState('begun'),
      `${UPDATE} ${table} AS target`,
      // One statement changes the rows and notes that, so no stop can come between the two.
      isIdempotent ? ' SET ' : `, ${progress} AS progress SET progress.is_done = TRUE, `,
      `${target} = `,
      temporary
        ? computed(
            `IF(@enumerant_detour, ${concat(temporary.fromOld(target))}, ${concat(newForm)})`,
          )
        : newForm,
      KEEP_TIMESTAMPS,
      ` WHERE ${isIdempotent ? '' : 'progress.id = 1 AND NOT progress.is_done AND '}${isOld}`,
    ),
    ...(temporary
      ? runIf(
          `${inState('begun')} AND @enumerant_detour`,
          `${UPDATE} ${table} AS target SET ${target} = ${temporary.toNew(target)}`,
          KEEP_TIMESTAMPS,
          ` WHERE ${temporary.includes(target)}`,
        )
      : []),
    // A client that goes on after an error must not finish a change whose UPDATE failed.
    'SET @enumerant_is_ready = FALSE',
    ...runIf(
      inState('begun'),
      `SELECT (is_done OR NOT ${anyRow(isOld)})${andNoneTemporary} INTO @enumerant_is_ready FROM ${progress}`,
    ),
  ];
};

const applyInStages = (change: MysqlColumnChange, index: number): string[] => {
  const { firstAlter, lastAlter, usesTemporary } = variablesOf(index);
  const progress = progressTableOf(change);
  return [
    ...runIf(
      inState('new'),
      `CREATE TABLE IF NOT EXISTS ${progress} (id int PRIMARY KEY, is_done boolean NOT NULL, takes_detour boolean NOT NULL, closing longtext) ENGINE = InnoDB CHARACTER SET utf8mb4`,
    ),
    ...runIf(
      inState('new'),
      `REPLACE INTO ${progress} VALUES (1, FALSE, ${usesTemporary}, ${lastAlter})`,
    ),
    ...runIf(inState('new'), ...alter(change, firstAlter, markBegun(change))),
    ...readState(change),
    // A retry cannot work these out again, since the column is no longer as it was.
    ...runIf(
      inState('begun'),
      `SELECT takes_detour, closing INTO @enumerant_detour, ${lastAlter} FROM ${progress}`,
    ),
    ...(change.updates.size > 0 ? convertRows(change) : ['SET @enumerant_is_ready = TRUE']),
    ...runIf(
      `${inState('begun')} AND @enumerant_is_ready`,
      ...alter(change, lastAlter, markDone(change)),
    ),
    ...readState(change),
    ...runIf(inState('done'), `DROP TABLE IF EXISTS ${progress}`),
  ];
};

/** Where nothing keeps old forms out, a rerun converts the rows that old code has written since. */
const convertLateRows = (change: MysqlColumnChange, vouch: readonly string[]): string[] => {
  const { column, kind, updates, isRepeatable } = change;
  if (!isRepeatable || updates.size === 0 || kind === 'enum' || hasCheck(column)) return [];
  const table = `${tableOf(column)} AS target`;
  const target = aliasedColumn(change);
  const isOld = needsUpdate(change, target);
  return [
    readLatest(column),
    'SET @enumerant_count = 0',
    ...runIf(
      `${inState('done')} AND LOCATE(${quote(`${reachedWord(change)}.`)}, CONCAT(@enumerant_latest, '.')) AND NOT LOCATE(${quote(pendingPrefix(column))}, @enumerant_marks)`,
      `SELECT COUNT(*) INTO @enumerant_count FROM ${table} WHERE ${isOld}`,
    ),
    `SELECT GROUP_CONCAT(TRIGGER_NAME SEPARATOR ', ') INTO @enumerant_found FROM information_schema.TRIGGERS
WHERE EVENT_OBJECT_SCHEMA = ${schemaOf(column)} AND EVENT_OBJECT_TABLE = ${quote(column.table)} AND EVENT_MANIPULATION = 'UPDATE'${vouch.length > 0 ? ` AND TRIGGER_NAME NOT IN (${quoteAll(vouch)})` : ''}`,
    refuseIf(
      '@enumerant_count AND @enumerant_found IS NOT NULL',
      `${titleOf(column)} has old stored forms again, and converting them would fire the trigger `,
      computed('@enumerant_found'),
      '. Drop it and create it anew afterwards, or update those rows by hand.',
    ),
    readTimestamps(change),
    ...runIf(
      `${inState('done')} AND @enumerant_count`,
      `${UPDATE} ${table} SET ${target} = ${converted(change, target)}`,
      KEEP_TIMESTAMPS,
      ` WHERE ${isOld}`,
    ),
  ];
};

/** The statements that change one column. Each looks at what is done, so a retry can start over. */
export const applyChange = (
  change: MysqlColumnChange,
  index: number,
  vouch: readonly string[],
): string[] => [
  ...readState(change),
  ...convertLateRows(change, vouch),
  ...readMarkComment(change.column),
  ...(change.isStaged
    ? applyInStages(change, index)
    : [
        ...runIf(inState('new'), ...alter(change, variablesOf(index).lastAlter, markDone(change))),
        ...readState(change),
      ]),
  refuseIf(
    "@enumerant_problem IS NULL AND @enumerant_state <> 'done'",
    `The migration of ${titleOf(change.column)} did not finish. Mend the cause of the error above, and run it again.`,
  ),
];

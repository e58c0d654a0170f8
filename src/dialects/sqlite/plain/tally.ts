import { inSavepoint } from '../migration/script.js';
import { name, quote } from '../migration/text.js';

// A shell may carry on after an error, and so reach DROP TABLE without a copy. Each table is therefore
// counted before and after, and the script rolls back unless the counts agree. Where an error has
// rolled back already, the savepoint before each write keeps that write from being committed.

export const TALLY = 'enumerant_tally';

/** SQL for each count, by its name. */
export type Counts = Readonly<Record<string, string>>;

/** What must stop the script: a sentence, and a query that then gives a row. */
export type Refusal = { readonly message: string; readonly query: string };

/** The statements that change one table. */
export type TableScript = {
  readonly table: string;
  /** What runs before the first count. */
  readonly opening?: readonly string[];
  readonly before: Counts;
  readonly refusals: readonly Refusal[];
  readonly statements: readonly string[];
  readonly after: Counts;
};

export const ROLLBACK_NOTE = '/* undoes it all unless the counts agree */';

/** Unlike BEGIN, a savepoint works both inside a migrator's transaction and without one. */
export const atomically = (statements: readonly string[]): string[] => [
  'SAVEPOINT enumerant',
  ...statements,
  'RELEASE enumerant',
];

const record = (table: string, counts: Counts): string =>
  `INSERT INTO ${TALLY} (${['name', ...Object.keys(counts)].join(', ')}) VALUES (${[quote(table), ...Object.values(counts)].join(', ')})`;

const AGREES = `agrees CONSTRAINT "A statement failed, or a table is not as expected. Nothing was changed." CHECK (agrees)`;

const TALLY_AGAIN = `CREATE TEMP TABLE IF NOT EXISTS ${TALLY} (${AGREES}) /* in case an error has rolled it back */`;

/** Whether only a shell that carries on after an error needs the statement. */
export const isForShell = (statement: string): boolean =>
  statement === TALLY_AGAIN || inSavepoint().includes(statement);

/** Runs the scripts and then `closing`, and rolls back unless their counts agree and `conditions` hold. */
export const tallied = (
  scripts: readonly TableScript[],
  closing: readonly string[],
  conditions: readonly string[],
): string[] => {
  const refusals = scripts.flatMap((script) => script.refusals);
  const columnOf = (refusal: Refusal): string => `fault_${refusals.indexOf(refusal) + 1}`;
  const columns = [
    'name',
    ...Array.from(new Set(scripts.flatMap(({ before }) => Object.keys(before)))),
    ...refusals.map(
      (each) =>
        `${columnOf(each)} CONSTRAINT ${name(each.message)} CHECK (${columnOf(each)} IS NULL)`,
    ),
    AGREES,
  ];
  const agrees = [
    `count(*) = ${2 * scripts.length}`,
    `(SELECT count(*) FROM (SELECT DISTINCT * FROM ${TALLY})) = ${scripts.length}`,
    ...conditions,
  ];
  return [
    `CREATE TEMP TABLE ${TALLY} (${columns.join(', ')})`,
    ...scripts.flatMap(({ table, opening = [], before, refusals: own, statements, after }) => [
      ...opening,
      record(table, {
        ...before,
        ...Object.fromEntries(own.map((each) => [columnOf(each), `(${each.query})`])),
      }),
      ...statements,
      record(table, after),
    ]),
    ...closing,
    TALLY_AGAIN,
    `INSERT OR ROLLBACK INTO ${TALLY} (agrees) SELECT ${agrees.join(' AND ')} FROM ${TALLY} ${ROLLBACK_NOTE}`,
    `DROP TABLE ${TALLY}`,
  ];
};

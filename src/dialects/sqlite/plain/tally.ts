import { inSavepoint, OPEN_SAVEPOINT, type OnFailure } from '../migration/script.js';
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

export const differs = (table: string): string =>
  `The columns, constraints, indexes, triggers or dependents of ${table} differ from the development database. Align them, or use --guarded.`;

/** A column whose name in an error is this sentence. */
export const checked = (column: string, message: string, condition: string = column): string =>
  `${column} CONSTRAINT ${name(message)} CHECK (${condition})`;

/** Unlike BEGIN, a savepoint works both inside a migrator's transaction and without one. */
export const atomically = (statements: readonly string[]): string[] => [
  ...OPEN_SAVEPOINT,
  ...statements,
  'RELEASE enumerant',
];

const record = (table: string, counts: Counts): string => {
  const values = Object.values(counts).map((sql) => `,${sql.length > 90 ? '\n  ' : ' '}${sql}`);
  return `INSERT INTO ${TALLY} (${['name', ...Object.keys(counts)].join(', ')}) VALUES (${quote(table)}${values.join('')})`;
};

export const AGREES: string = checked(
  'agrees',
  'An earlier statement failed. Nothing was changed.',
);

const TALLY_AGAIN = `CREATE TEMP TABLE IF NOT EXISTS ${TALLY} (${AGREES}) /* in case an error has rolled it back */`;

/** Whether only a shell that carries on after an error needs the statement. */
export const isForShell = (statement: string): boolean =>
  statement === TALLY_AGAIN || inSavepoint().includes(statement);

/** Runs the scripts and then `closing`, and rolls back unless their counts agree and `conditions` hold. */
export const tallied = (
  scripts: readonly TableScript[],
  closing: readonly string[],
  conditions: readonly string[],
  onFailure: OnFailure,
): string[] => {
  const refusals = scripts.flatMap((script) => script.refusals);
  const columnOf = (refusal: Refusal): string => `fault_${refusals.indexOf(refusal) + 1}`;
  const rebuilt = scripts.filter(({ before }) => before['definitions']).map(({ table }) => table);
  const columns = [
    'name',
    ...Array.from(new Set(scripts.flatMap(({ before }) => Object.keys(before))), (count) =>
      count === 'definitions'
        ? checked(count, differs(rebuilt.join(' or ')), `${count} <> ''`)
        : count,
    ),
    ...refusals.map((each) => checked(columnOf(each), each.message, `${columnOf(each)} IS NULL`)),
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
    `INSERT OR ${onFailure} INTO ${TALLY} (agrees) SELECT ${agrees.join(' AND ')} FROM ${TALLY}`,
    `DROP TABLE ${TALLY}`,
  ];
};

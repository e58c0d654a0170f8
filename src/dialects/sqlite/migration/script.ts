import { quote } from './text.js';

// A shell may carry on after an error. So each check that passes leaves a row in `enumerant_passed`,
// and the last statement before the release rolls everything back unless all of them did.

const PASS = 'INSERT INTO enumerant_passed';

/** How every refusal begins. */
export const STOPPED = 'The migration stopped. ';

/** Plain scripts are known by their heading, which older guarded ones lack. */
export const isOwnScript = (script: string): boolean =>
  script.includes(PASS) || /^--.*Written by enumerant/m.test(script);

/** What a failed write takes back. A migrator's own ROLLBACK would fail after ours, and hide the cause. */
export type OnFailure = 'ABORT' | 'ROLLBACK';

/**
 * Stops if the query gives any row, whose `problem` is a sentence. Before SQLite 3.47, a bad JSON
 * path is the plainest error that can quote text which is only known when the statement runs.
 */
export const refuse = (problems: string, resolution: string): string =>
  `${PASS} SELECT json_extract('{}', '${STOPPED}' || group_concat(problem, ' ') || ${quote(` ${resolution}`)})
FROM (SELECT DISTINCT problem FROM (${problems}))`;

export const refuseIf = (condition: string, problem: string, resolution: string): string =>
  refuse(`SELECT ${quote(problem)} AS problem WHERE ${condition}`, resolution);

/** Follows a write, to learn whether it took effect. */
export const confirm = (condition: string, table: string): string =>
  refuseIf(`NOT (${condition})`, `${table} was not rewritten.`, 'Mend the error before this one.');

/** After a rollback, a shell that carries on would commit the write unless a savepoint holds it. */
export const inSavepoint = (...writes: string[]): string[] => [
  'SAVEPOINT enumerant_write',
  ...writes,
];

export const withPragma = (pragma: string, statements: readonly string[]): string[] => [
  `PRAGMA ${pragma} = ON`,
  ...statements,
  `PRAGMA ${pragma} = OFF`,
];

/** Replaces what a migration that stopped has left on the connection. */
export const temporary = (kind: 'TABLE' | 'VIEW', object: string, definition: string): string[] => [
  `DROP ${kind} IF EXISTS temp.${object}`,
  `CREATE TEMP ${kind} ${object} ${definition}`,
];

/** Drops what `temporary` made in these statements. */
export const cleanUp = (statements: readonly string[]): string[] =>
  statements.filter((statement) => /^DROP \w+ IF EXISTS temp\./.test(statement)).reverse();

/** The second fails before any write if the runner, such as a pool, has not kept the savepoint. */
export const OPEN_SAVEPOINT: readonly string[] = ['SAVEPOINT enumerant', 'ROLLBACK TO enumerant'];

/** A tool that runs only the first statement of a script then fails to record it as done. */
const FIRST_STATEMENT_TRAP = ['PRAGMA query_only = ON', 'PRAGMA query_only = OFF'];

/** Statements that take effect together, inside a transaction or without one. */
export const together = (statements: readonly string[]): readonly string[] =>
  statements.length > 1
    ? [...FIRST_STATEMENT_TRAP, ...OPEN_SAVEPOINT, ...statements, 'RELEASE enumerant']
    : statements;

/** The checks come before the savepoint, so that a refusal leaves no transaction open. */
export const scriptOf = (
  checks: readonly string[],
  writes: readonly string[],
  isMigrator: boolean,
): string[] => {
  // Any rollback takes this row with it.
  const begin = [...OPEN_SAVEPOINT, `${PASS} VALUES (NULL)`];
  const count = [...checks, ...begin, ...writes].filter((statement) =>
    statement.startsWith(PASS),
  ).length;
  const opening = [
    ...temporary('TABLE', 'enumerant_passed', '(nothing_wrong)'),
    ...temporary(
      'TABLE',
      'enumerant_gate',
      `(passed CONSTRAINT "An earlier statement failed, so the migration was rolled back." CHECK (passed = ${count}))`,
    ),
    ...checks,
  ];
  return [
    ...(isMigrator ? [] : FIRST_STATEMENT_TRAP),
    ...opening,
    ...begin,
    ...writes,
    'INSERT OR ROLLBACK INTO enumerant_gate SELECT count(*) FROM enumerant_passed',
    ...cleanUp(opening),
    'RELEASE enumerant',
  ];
};

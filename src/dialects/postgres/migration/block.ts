import { dollarQuoted } from '../../sql/text.js';
import { postgres } from '../dialect.js';
import { allRoutines } from './routines/index.js';
import { createRoutine, nameOf, type Routine } from './routines/routine.js';

export const quote = (text: string | undefined): string =>
  text === undefined ? 'NULL' : postgres.textLiteral(text);

export const arrayOf = (items: readonly (string | undefined)[], type = 'text'): string =>
  `ARRAY[${items.map(quote).join(', ')}]::${type}[]`;

export const call = (routine: Routine, ...input: (string | boolean)[]): string =>
  `${nameOf(routine)}(${input.join(', ')})`;

// Nothing is indented, since a line break may stand inside a label or a name.
const lines = (statements: readonly string[]): string =>
  statements.map((statement) => `${statement};\n`).join('');

export const when = (condition: string, statements: readonly string[]): string =>
  `IF ${condition} THEN\n${lines(statements)}END IF`;

export const block = (variables: readonly string[], statements: readonly string[]): string =>
  `${variables.length > 0 ? `DECLARE\n${lines(variables)}` : ''}BEGIN\n${lines(statements)}END`;

/** The routines that the statements call, directly or through one another. */
const routinesFor = (statements: readonly string[]): Routine[] => {
  const needed = new Set<Routine>();
  const visit = (text: string): void => {
    for (const routine of allRoutines()) {
      if (needed.has(routine) || !new RegExp(`${nameOf(routine)}\\b`).test(text)) continue;
      needed.add(routine);
      visit(routine.body);
    }
  };
  visit(statements.join());
  return Array.from(needed);
};

/** One statement, so that it takes effect whole or not at all, inside a transaction or outside. */
export const atomic = (statements: readonly string[]): string => {
  const routines = routinesFor(statements);
  if (routines.length === 0) return `DO ${dollarQuoted(block([], statements))}`;
  const body = block(
    [],
    [
      ...routines.map(createRoutine),
      `\n-- The migration itself. The functions above are temporary.\n${block([], statements)}`,
      `DROP FUNCTION ${routines.map(nameOf).join(', ')}`,
    ],
  );
  return `DO ${dollarQuoted(body)}`;
};

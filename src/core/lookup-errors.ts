import { fail, type EnumErrorCode } from './error.js';
import { nearest } from './nearest.js';
import { spellingsOf, type Spelling, type Table } from './table.js';
import { listOf, printable, show, titleOf } from './wording.js';

const listMembers = (table: Table): string =>
  listOf(table.keys, (key, ordinal) =>
    key === table.values[ordinal]
      ? show(key)
      : `${printable(key)} (${show(table.values[ordinal])})`,
  );

/** Throws for an input that was not found, offering the member whose spelling is nearest. */
export const notFound = (
  table: Table,
  input: unknown,
  code: EnumErrorCode = 'UNKNOWN_VALUE',
  role = 'member',
  expected: string = listMembers(table),
  spellings: readonly Spelling[] = spellingsOf(table),
): never => {
  const suggestion = table.keys[nearest(input, spellings) as number];
  return fail({
    code,
    problem: `${show(input)} is not a ${role} of ${titleOf(table.name)}.`,
    expected,
    resolution: suggestion
      ? `Did you mean ${suggestion === input ? 'the value of ' : ''}${printable(suggestion)}?`
      : 'Use one of these.',
    enumName: table.name,
    input,
    suggestion,
  });
};

export const unknownKey = (table: Table, input: unknown): never =>
  notFound(table, input, 'UNKNOWN_KEY', 'key', listOf(table.keys, printable));

/** Throws for an input that matched no member, or several. */
export const notCoerced = (table: Table, input: unknown, ordinals: readonly number[]): never =>
  ordinals.length
    ? notFound(
        table,
        input,
        'AMBIGUOUS_INPUT',
        'single member',
        listOf(ordinals, (ordinal) => printable(table.keys[ordinal] as string)),
        [],
      )
    : notFound(table, input);

// Why a lookup found nothing, in words. Pass the result to `fail` to throw it, or to `faultLine`
// for a message that costs no Error.
import { candidatesOf, twinsOf } from './coerce.js';
import type { Fault } from './error.js';
import { isPrimitive } from './guards.js';
import { createNearest } from './nearest.js';
import { itemAt, perTable, spellingsOf, type Table } from './table.js';
import { listOf, printable, show, titleOf } from './wording.js';

// Kept, since a validator may refuse input as often as it accepts it.
const nearestIn = perTable((table) => createNearest(spellingsOf(table)));
const listMembers = perTable((table) =>
  listOf(table.members, ({ key, value }) =>
    key === value ? show(key) : `${printable(key)} (${show(value)})`,
  ),
);

/** The key of the member whose key, alias or text value is nearest to the input, if one is near. */
export const suggestKey = (table: Table, input: unknown): string | undefined =>
  itemAt(table.keys, nearestIn(table)(input));

/** What differs from the default refusal, an `UNKNOWN_VALUE` that offers the suggestion. */
export type Miss = { readonly [Part in keyof Fault]?: Fault[Part] | undefined } & {
  readonly input: unknown;
  readonly expected: string;
  /** What the input is not, as in "… is not a member of Color". */
  readonly role?: string;
};

/** The general form of the refusals below. */
export const refusal = (
  table: { readonly name?: string | undefined },
  {
    code = 'UNKNOWN_VALUE',
    input,
    role = 'member',
    problem = `${show(input)} is not a ${role} of ${titleOf(table.name)}.`,
    expected,
    suggestion,
    resolution = suggestion
      ? `Did you mean ${suggestion === input ? 'the value of ' : ''}${printable(suggestion)}?`
      : 'Use one of these.',
  }: Miss,
): Fault => ({ code, problem, expected, resolution, enumName: table.name, input, suggestion });

/** For an input that is not exactly a value. */
export const valueRefusal = (table: Table, input: unknown): Fault => {
  const twin = isPrimitive(input)
    ? itemAt(table.members, twinsOf(table, input, `${input}`)[0])
    : undefined;
  return refusal(table, {
    expected: listMembers(table),
    input,
    suggestion: suggestKey(table, input),
    resolution: twin && `It is a ${typeof input}. Use ${show(twin.value)}, or coerce() it.`,
  });
};

/** For an input that is not exactly a key or an alias. */
export const keyRefusal = (table: Table, input: unknown): Fault =>
  refusal(table, {
    code: 'UNKNOWN_KEY',
    role: 'key',
    expected: listOf(table.keys, printable),
    input,
    suggestion: suggestKey(table, input),
  });

/** For an input in which `coerce` finds no member, or several. */
export const coercionRefusal = (table: Table, input: unknown): Fault => {
  const keys = candidatesOf(table, input).map((ordinal) => table.keys[ordinal] as string);
  if (!keys.length) return valueRefusal(table, input);
  return refusal(table, {
    code: 'AMBIGUOUS_INPUT',
    problem: `${show(input)} could mean ${listOf(keys, printable)} of ${titleOf(table.name)}.`,
    expected: listOf(keys, printable),
    input,
  });
};

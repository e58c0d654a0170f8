// Why a lookup found nothing, in words. Pass the result to `fail` to throw it, or to `faultLine`
// for a message that costs no Error.
import { candidatesOf } from './coerce.js';
import type { EnumErrorCode, Fault } from './error.js';
import { isPrimitive, isText } from './guards.js';
import { createNearest } from './nearest.js';
import { perTable, spellingsOf, type Table } from './table.js';
import { listOf, printable, show, titleOf } from './wording.js';

// Kept, since a validator may refuse input as often as it accepts it.
const hintsOf = perTable((table) => ({
  keys: listOf(table.keys, printable),
  members: listOf(table.members, ({ key, value }) =>
    key === value ? show(key) : `${printable(key)} (${show(value)})`,
  ),
  byValueText: new Map(table.members.map((member) => [`${member.value}`, member])),
  nearest: createNearest(spellingsOf(table)),
}));

/** The key of the member whose key, alias or text value is nearest to the input, if one is near. */
export const suggestKey = (table: Table, input: unknown): string | undefined =>
  table.keys[hintsOf(table).nearest(input) as number];

type Miss = {
  readonly input: unknown;
  /** What the input is not, as in "… is not a member of Color". */
  readonly role: string;
  readonly expected: string;
  /** The default is `UNKNOWN_VALUE`. */
  readonly code?: EnumErrorCode;
  readonly suggestion?: string | undefined;
  /** The default offers the suggestion, or else points to what was expected. */
  readonly resolution?: string | undefined;
};

/** The general form of the refusals below. */
export const refusal = (
  table: Table,
  { input, role, expected, code = 'UNKNOWN_VALUE', suggestion, resolution }: Miss,
): Fault => ({
  code,
  problem: `${show(input)} is not a ${role} of ${titleOf(table.name)}.`,
  expected,
  resolution:
    resolution ?? (suggestion ? `Did you mean ${printable(suggestion)}?` : 'Use one of these.'),
  enumName: table.name,
  input,
  suggestion,
});

/** For an input that is not exactly a value. */
export const valueRefusal = (table: Table, input: unknown): Fault => {
  const { members, byValueText } = hintsOf(table);
  const twin = isPrimitive(input) ? byValueText.get(`${input}`) : undefined;
  const suggestion = twin?.key ?? suggestKey(table, input);
  let resolution: string | undefined;
  if (twin) {
    resolution = isText(input)
      ? `It is text: use ${show(twin.value)}, or coerce(), which reads text.`
      : `It is a ${typeof input}: use ${show(twin.value)}.`;
  } else if (table.names.has(input as string)) {
    resolution = 'It is a key: use its value, or fromKey(), which reads keys.';
  }
  return refusal(table, { input, role: 'member', expected: members, suggestion, resolution });
};

/** For an input that is not exactly a key or an alias. */
export const keyRefusal = (table: Table, input: unknown): Fault =>
  refusal(table, {
    code: 'UNKNOWN_KEY',
    input,
    role: 'key',
    expected: hintsOf(table).keys,
    suggestion: table.keys[table.ordinalOf(input) as number] ?? suggestKey(table, input),
  });

/** For an input that could mean each of these members. */
export const ambiguity = (table: Table, input: unknown, ordinals: readonly number[]): Fault => {
  const keys = listOf(ordinals, (ordinal) => printable(table.keys[ordinal] as string));
  return {
    code: 'AMBIGUOUS_INPUT',
    problem: `${show(input)} could mean ${keys} in ${titleOf(table.name)}.`,
    expected: keys,
    resolution: 'Write the one you mean exactly.',
    enumName: table.name,
    input,
  };
};

/** For an input in which `coerce` finds no member, or several. */
export const coercionRefusal = (table: Table, input: unknown): Fault => {
  const ordinals = candidatesOf(table, input);
  return ordinals.length > 0 ? ambiguity(table, input, ordinals) : valueRefusal(table, input);
};

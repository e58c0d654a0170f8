import { checkOptions } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { valueRefusal } from '../core/refusals.js';
import { perTable, type Member, type Table } from '../core/table.js';
import type { AnyEnum, MemberKey, MemberValue } from '../core/types/enum.js';
import type { Chosen, OptionsParameter, Passed } from '../core/types/options.js';
import { textOf } from './attribute-text.js';
import { capitalize } from './casing.js';
import { collatorFor } from './locale.js';
import { membersBy } from './ordering.js';

// Underscores and spaces, a hyphen between words, and the humps of camelCase and XMLHttp.
const WORD_BREAK =
  /[\s_]+|(?<=[\p{L}\p{N}])-(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\p{N}])(?=\p{Lu}\p{Ll})/u;

const humanize = (key: string): string => {
  const isShouted = key === key.toUpperCase();
  const words = key
    .split(WORD_BREAK)
    .filter(Boolean)
    // In a mixed-case key, a run of capitals is an acronym.
    .map((word) => (!isShouted && /^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase()));
  return capitalize(words.join(' ')) || key;
};

export const defaultLabel = (member: Member): string =>
  textOf(member, 'label', member['label']) ?? humanize(member.key);

/** Whether the label can be kept. A getter or a function may answer differently each time. */
export const hasFixedLabel = (member: Member): boolean =>
  !Object.hasOwn(member, 'label') ||
  isText(Object.getOwnPropertyDescriptor(member, 'label')?.value);

export type OptionSettings<Carry> = {
  /** The order of the rows. */
  readonly sort?: 'position' | 'label' | 'key' | 'value';
  /** What each row's `value` holds: the member's value (the default) or its key. */
  readonly carry?: Carry;
};

export type OptionRow<E extends AnyEnum, Carry> = {
  value: Carry extends 'key' ? MemberKey<E> : MemberValue<E>;
  label: string;
};

export const optionRows = (
  table: Table,
  settings: OptionSettings<'key' | 'value'>,
  defaultSort: 'position' | 'label',
  label: (member: Member) => string,
  locale: string,
): never => {
  checkOptions(settings, { sort: ['position', 'label', 'key', 'value'], carry: ['value', 'key'] });
  const { sort = defaultSort, carry = 'value' } = settings;
  const rows = membersBy(table, sort === 'label' ? 'position' : sort).map((member) => ({
    value: member[carry],
    label: label(member),
  }));
  if (sort === 'label') {
    const collator = collatorFor(locale);
    rows.sort((left, right) => collator.compare(left.label, right.label));
  }
  return rows as never;
};

const labellerOf = /* @__PURE__ */ perTable((source: AnyEnum) => {
  const { table } = internalsOf(source);
  // V8 reads a frozen array slowly.
  const members = [...table.members];
  const words = table.keys.map(humanize);
  return (value: unknown): string => {
    const ordinal = table.ordinalOf(value) ?? fail(valueRefusal(table, value));
    const member = members[ordinal] as Member;
    return textOf(member, 'label', member['label']) ?? (words[ordinal] as string);
  };
});

/** The member's `label` attribute, else its key in words: `REVIEW_PENDING` is `Review pending`. */
export function labelOf<E extends AnyEnum>(source: E, value: MemberValue<E>): string {
  return labellerOf(source)(value);
}

/** `{ value, label }` rows for a select, by position unless `sort` says otherwise. */
export function toOptions<
  E extends AnyEnum,
  Carry extends 'key' | 'value' = 'value',
  Given extends Passed = never,
>(
  source: E,
  ...options: OptionsParameter<Given, OptionSettings<Carry>>
): OptionRow<E, Chosen<Given, 'carry', Carry, 'value', 'key' | 'value'>>[];
/* @__NO_SIDE_EFFECTS__ */
export function toOptions(source: AnyEnum, options: OptionSettings<'key' | 'value'> = {}): unknown {
  // A fixed locale, so that a server and a browser render the same order.
  return optionRows(internalsOf(source).table, options, 'position', defaultLabel, 'en');
}

import { checkOptions } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { valueRefusal } from '../core/refusals.js';
import type { Member, Table } from '../core/table.js';
import type { AnyEnum, EnumKey, EnumValue } from '../core/types/enum.js';
import { capitalize } from './casing.js';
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

export const defaultLabel = ({ key, label }: Member): string =>
  isText(label) ? label : humanize(key);

export type OptionSettings<Carry> = {
  /** The order of the rows. */
  readonly sort?: 'position' | 'label' | 'key' | 'value';
  /** What each row's `value` holds: the member's value (the default) or its key. */
  readonly carry?: Carry;
};

export type OptionRow<E extends AnyEnum, Carry> = {
  value: Carry extends 'key' ? EnumKey<E> : EnumValue<E>;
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
    const collator = new Intl.Collator(locale, { numeric: true });
    rows.sort((left, right) => collator.compare(left.label, right.label));
  }
  return rows as never;
};

type Labeller = (value: unknown) => string;

/** A class can compute its label in a getter, whose answer may change. */
export const hasLabelGetter = ({ members }: Table): boolean =>
  members.some((member) => Object.getOwnPropertyDescriptor(member, 'label')?.get);

/** Gives the label of a value. If `isFixed`, each is worked out only once. */
export const createLabeller = (
  table: Table,
  label: (member: Member) => string,
  isFixed: boolean,
): Labeller => {
  const labels = new Array<string | undefined>(table.members.length);
  const workOut = (ordinal: number): string => {
    const text = label(table.members[ordinal] as Member);
    if (isFixed) labels[ordinal] = text;
    return text;
  };
  const { ordinalOf } = table;
  return (value) => {
    const ordinal = ordinalOf(value) ?? fail(valueRefusal(table, value));
    return labels[ordinal] ?? workOut(ordinal);
  };
};

const labellers = /* @__PURE__ */ new WeakMap<object, Labeller>();

const addLabeller = (source: AnyEnum): Labeller => {
  const { table } = internalsOf(source);
  const labeller = createLabeller(table, defaultLabel, !hasLabelGetter(table));
  labellers.set(source, labeller);
  return labeller;
};

/** The member's `label` attribute, else its key in words: `REVIEW_PENDING` is `Review pending`. */
export function labelOf<E extends AnyEnum>(source: E, value: EnumValue<E>): string {
  const labeller = labellers.get(source) ?? addLabeller(source);
  return labeller(value);
}

/** `{ value, label }` rows for a select, by position unless `sort` says otherwise. */
/* @__NO_SIDE_EFFECTS__ */
export function toOptions<E extends AnyEnum, Carry extends 'key' | 'value' = 'value'>(
  source: E,
  options: OptionSettings<Carry> = {},
): OptionRow<E, Carry>[] {
  // A fixed locale, so that a server and a browser render the same order.
  return optionRows(internalsOf(source).table, options, 'position', defaultLabel, 'en');
}

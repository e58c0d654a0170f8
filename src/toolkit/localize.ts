import { badArgument } from '../core/arguments.js';
import { checkOptions } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { isPrimitive, isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { valueRefusal } from '../core/refusals.js';
import type { Member } from '../core/table.js';
import type { AnyEnum, MemberKey, MemberValue } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { LinkedToMembers, OnlyMembers } from '../core/types/match.js';
import type { Chosen, OptionsParameter, Passed } from '../core/types/options.js';
import { attributeOf } from './attributes.js';
import { createLabelSearch, labelRefusal, type LabelSearch } from './label-search.js';
import {
  defaultLabel,
  hasFixedLabel,
  optionRows,
  type OptionRow,
  type OptionSettings,
} from './labels.js';
import { followLocale } from './locale.js';
import { translatorOf, type Translate } from './translators.js';

export { checkLocale } from './locale.js';

type Message = string | { readonly [attribute: string]: string };

/** Translations for one locale: by key, a label or texts by attribute. */
export type EnumMessages<E extends AnyEnum> = {
  readonly [Key in MemberKey<E>]?: Message;
} & LinkedToMembers<E, Message>;

/** An enum's texts in one locale. Each function works detached. */
export interface LocalizedEnum<E extends AnyEnum> {
  /** The translated label, else the untranslated one. */
  readonly label: (value: MemberValue<E>) => string;
  /** The translation of an attribute, else the attribute if it is text. */
  readonly text: (value: MemberValue<E>, attribute: string) => string | undefined;
  /** Rows for a select, sorted by label as the locale sorts unless `sort` says otherwise. */
  readonly options: <Carry extends 'key' | 'value' = 'value', Given extends Passed = never>(
    ...options: OptionsParameter<Given, OptionSettings<Carry>>
  ) => OptionRow<E, Chosen<Given, 'carry', Carry, 'value', 'key' | 'value'>>[];
  /** The value with this label, ignoring case and spacing. Throws `UNKNOWN_VALUE` or `AMBIGUOUS_INPUT`. */
  readonly fromLabel: (input: unknown) => MemberValue<E>;
  /** Like `fromLabel`, with `undefined` in place of either error. */
  readonly tryFromLabel: (input: unknown) => MemberValue<E> | undefined;
}

type LocalizeOptions<Messages> = {
  /** A BCP 47 tag, or a function asked on each call, to follow a translator that switches. */
  readonly locale: string | (() => string);
} & (
  | { readonly messages: Messages; readonly t?: undefined }
  | { readonly t: Translate; readonly messages?: undefined }
);

/**
 * Labels and options for one locale, from a message object or any translator. `t` is asked for
 * `Name.KEY.attribute` on each call, and then for `Name.KEY` if it has no label.
 *
 * @example
 * ```ts
 * import { defineEnum, localize } from 'enumerant';
 *
 * const Color = defineEnum({ RED: 1, GREEN: 2 });
 * const german = localize(Color, { locale: 'de', messages: { GREEN: 'Grün' } });
 * german.label(Color.GREEN); // => 'Grün'
 * german.fromLabel('grün'); // => 2
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function localize<E extends AnyEnum, Messages extends EnumMessages<E> = {}>(
  source: E,
  options: LocalizeOptions<
    Messages & OnceKnown<E, OnlyMembers<E, Messages>> & LinkedToMembers<E, Message>
  >,
): LocalizedEnum<E> {
  const internals = internalsOf(source);
  const { table, helpers } = internals;
  checkOptions(options, { locale: 'any', messages: 'any', t: 'function' });
  const { locale, messages, t } = options;
  const translate = translatorOf(internals, messages, t);
  const currentLocale = followLocale(locale);
  const label = (member: Member): string => translate(member, 'label') ?? defaultLabel(member);

  // Messages are copied once, but a translator may answer differently on any call.
  const isFixed = !t && table.members.every(hasFixedLabel);
  const labels = new Array<string | undefined>(table.members.length);
  const labelAt = (ordinal: number): string => {
    const text = label(table.members[ordinal] as Member);
    if (isFixed) labels[ordinal] = text;
    return text;
  };
  let search: LabelSearch | undefined;
  const currentSearch = (): LabelSearch => {
    const tag = currentLocale();
    if (search?.locale !== tag || (!isFixed && search.labels.some(isOutdated)))
      search = createLabelSearch(table.members.map(label), tag);
    return search;
  };
  const isOutdated = (text: string, ordinal: number): boolean => text !== labelAt(ordinal);

  const soleValue = (ordinals: readonly number[]): unknown =>
    ordinals.length === 1 ? table.values[ordinals[0] as number] : undefined;

  return Object.freeze({
    label: (value: unknown) => {
      const ordinal = table.ordinalOf(value) ?? fail(valueRefusal(table, value));
      return labels[ordinal] ?? labelAt(ordinal);
    },
    text: (value: unknown, attribute: string) => {
      const member = helpers.member(value);
      if (!isPrimitive(attribute)) badArgument(attribute, 'attribute name', 'a string');
      if (attribute === 'label') return label(member);
      const untranslated = attributeOf(member, attribute);
      return translate(member, attribute) ?? (isText(untranslated) ? untranslated : undefined);
    },
    options: (settings = {}) => optionRows(table, settings, 'label', label, currentLocale()),
    fromLabel: (input: unknown) => {
      const current = currentSearch();
      return soleValue(current.find(input)) ?? fail(labelRefusal(table, current, input));
    },
    tryFromLabel: (input: unknown) => soleValue(currentSearch().find(input)),
  }) as never;
}

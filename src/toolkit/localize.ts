import { badArgument, checkOptions } from '../core/arguments.js';
import { lenient } from '../core/attempt.js';
import { fail } from '../core/error.js';
import { foldCase, foldWords, trimmed } from '../core/fold.js';
import { isText } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { notCoerced } from '../core/lookup-errors.js';
import { nearest } from '../core/nearest.js';
import type { Member, Table } from '../core/table.js';
import type { AnyEnum, EnumKey, EnumValue } from '../core/types/enum.js';
import type { OnlyMembers } from '../core/types/helpers.js';
import { listOf, show, titleOf } from '../core/wording.js';
import { attributeOf } from './attributes.js';
import { defaultLabel, optionRows, type OptionRow, type OptionSettings } from './labels.js';
import { fromFunction, fromMessages, type Translate } from './translators.js';

/** Translations for one locale: by key, a label or texts by attribute. */
export type EnumMessages<E extends AnyEnum> = {
  readonly [Key in EnumKey<E>]?: string | { readonly [attribute: string]: string };
};

/** An enum's texts in one locale. Each function works detached. */
export interface LocalizedEnum<E extends AnyEnum> {
  /** The translated label, else the untranslated one. */
  readonly label: (value: EnumValue<E>) => string;
  /** The translation of an attribute, else the attribute if it is text. */
  readonly text: (value: EnumValue<E>, attribute: string) => string | undefined;
  /** Rows for a select, sorted by label as the locale sorts unless `sort` says otherwise. */
  readonly options: <Carry extends 'key' | 'value' = 'value'>(
    options?: OptionSettings<Carry>,
  ) => OptionRow<E, Carry>[];
  /** The value with this label, ignoring case and spacing. Throws `UNKNOWN_VALUE` or `AMBIGUOUS_INPUT`. */
  readonly fromLabel: (input: unknown) => EnumValue<E>;
  /** Like `fromLabel`, with `undefined` in place of either error. */
  readonly tryFromLabel: (input: unknown) => EnumValue<E> | undefined;
}

type LocalizeOptions<Messages> = {
  /** A BCP 47 tag, or a function asked on each call, to follow a translator that switches. */
  readonly locale: string | (() => string);
} & (
  | { readonly messages: Messages; readonly t?: undefined }
  | { readonly t: Translate; readonly messages?: undefined }
);

/** Offers the nearest label, not its key: whoever typed the text has never seen the keys. */
const unknownLabel = ({ name, keys }: Table, input: unknown, labels: readonly string[]): never => {
  const near =
    nearest(
      input,
      labels.map((label, ordinal) => [label, ordinal]),
    ) ?? -1;
  const resolution = near < 0 ? 'Use one of these.' : `Did you mean ${show(labels[near])}?`;
  return fail({
    code: 'UNKNOWN_VALUE',
    problem: `${show(input)} is not a label of ${titleOf(name)}.`,
    expected: listOf(labels, show),
    resolution,
    enumName: name,
    input,
    suggestion: keys[near],
  });
};

export const checkLocale = (locale: unknown): string => {
  try {
    if (isText(locale)) return Intl.getCanonicalLocales(locale)[0] as string;
  } catch {
    // Reported below, with the tag in the message.
  }
  return badArgument(locale, 'locale', 'a language tag such as "de" or "pt-BR"');
};

/**
 * Labels and options for one locale, from a message object or any translator. `t` is asked for
 * `Name.KEY.attribute` on each call.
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
export function localize<E extends AnyEnum, Messages extends EnumMessages<E> = {}>(
  source: E,
  options: LocalizeOptions<Messages & OnlyMembers<E, Messages>>,
): LocalizedEnum<E> {
  const internals = internalsOf(source);
  const { table, helpers } = internals;
  checkOptions(options, { locale: 'any', messages: 'object', t: 'function' });
  const { locale, messages, t } = options;
  if (!messages === !t) badArgument(options, 'set of options', 'either messages or t');
  const currentLocale = (): string => checkLocale(typeof locale === 'function' ? locale() : locale);
  if (typeof locale !== 'function') currentLocale();

  const translate = t ? fromFunction(internals, t) : fromMessages(internals, messages);
  const label = (member: Member): string => translate(member, 'label') ?? defaultLabel(member);

  const fromLabel = (input: unknown): unknown => {
    const labels = table.members.map(label);
    const text = isText(input) && trimmed(input);
    // Lower-cased by the locale first, so that Turkish İ meets i.
    const tag = currentLocale();
    const folds = [foldCase, foldWords].map(
      (fold) => (each: string) => fold(each.toLocaleLowerCase(tag)),
    );
    for (const fold of text ? [String, ...folds] : []) {
      const wanted = fold(text as string);
      const found = labels.flatMap((each, ordinal) =>
        fold(each.trim()) === wanted ? [ordinal] : [],
      );
      if (found.length > 0)
        return found.length > 1
          ? notCoerced(table, input, found)
          : table.values[found[0] as number];
    }
    return unknownLabel(table, input, labels);
  };

  return Object.freeze({
    label: (value: unknown) => label(helpers.member(value)),
    text: (value: unknown, attribute: string) => {
      const member = helpers.member(value);
      if (attribute === 'label') return label(member);
      const untranslated = attributeOf(member, attribute);
      return translate(member, attribute) ?? (isText(untranslated) ? untranslated : undefined);
    },
    options: (settings = {}) => optionRows(table, settings, 'label', label, currentLocale()),
    fromLabel,
    tryFromLabel: lenient(fromLabel),
  }) as never;
}

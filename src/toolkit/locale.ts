import { badArgument } from '../core/arguments.js';
import { isText } from '../core/guards.js';

/** Some engines have no Intl, or only a part of it. */
const intl = (): Partial<typeof Intl> => (typeof Intl === 'undefined' ? {} : Intl);

const LANGUAGE_TAG = /^[a-z]{2,8}(-[a-z\d]{1,8})*$/i;

export const checkLocale = (locale: unknown): string => {
  try {
    if (isText(locale) && LANGUAGE_TAG.test(locale))
      return intl().getCanonicalLocales?.(locale)[0] ?? locale;
  } catch {
    // Reported below, with the tag in the message.
  }
  return badArgument(locale, 'locale', 'a language tag such as "de" or "pt-BR"');
};

/** `localeCompare` is no substitute: without Intl it may put `Äpfel` after `Zitrone`. */
export const collatorFor = (locale: string): Intl.Collator => {
  const Collator =
    intl().Collator ??
    badArgument('label', 'sort for an engine without Intl', 'position, key or value');
  return new Collator(locale, { numeric: true });
};

/** Gives the current tag. Checking one is slow, so that is done again only when it changes. */
export const followLocale = (locale: unknown): (() => string) => {
  if (typeof locale !== 'function') {
    const tag = checkLocale(locale);
    return () => tag;
  }
  let latest: { readonly given: unknown; readonly tag: string } | undefined;
  return () => {
    const given: unknown = locale();
    if (!latest || latest.given !== given) latest = { given, tag: checkLocale(given) };
    return latest.tag;
  };
};

import { badArgument } from '../core/arguments.js';
import { isText } from '../core/guards.js';

export const checkLocale = (locale: unknown): string => {
  try {
    if (isText(locale)) return Intl.getCanonicalLocales(locale)[0] as string;
  } catch {
    // Reported below, with the tag in the message.
  }
  return badArgument(locale, 'locale', 'a language tag such as "de" or "pt-BR"');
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

// What a language adds to `foldCase`. `toLocaleLowerCase` would do nothing on an engine without Intl.
import { undotted } from '../core/dotted-i.js';
import { foldCase } from '../core/fold.js';
import { isUpper } from './casing.js';

export type CaseRule = {
  /** Rewrites a label or an input before its case is folded. */
  readonly respell: (text: string) => string;
  /** If set, the rule holds only where the label or the input passes this. */
  readonly onlyFor?: (text: string) => boolean;
};

const PLAIN: CaseRule = { respell: String };
const ANY_DOTS: CaseRule = { respell: (text) => undotted(foldCase(text)) };
/** The capital of i is İ, which keeps it apart from ı and I. */
const TURKIC: CaseRule = { respell: (text) => text.replace(/i\u0307?/g, 'İ') };
/** A word in capitals drops its accents, and may gain a diaeresis. */
const GREEK: CaseRule = {
  respell: (text) => foldCase(text).replace(/[\u0301\u0308]/g, ''),
  onlyFor: isUpper,
};

/** The rules to try, the strictest first. */
export const caseRulesOf = (locale: string): readonly CaseRule[] => {
  // An untranslated label has I as the capital of i, and a keyboard may lack ı.
  if (/^(tr|az)\b/i.test(locale)) return [TURKIC, ANY_DOTS];
  if (/^lt\b/i.test(locale)) return [PLAIN, ANY_DOTS];
  return /^el\b/i.test(locale) ? [PLAIN, GREEK] : [PLAIN];
};

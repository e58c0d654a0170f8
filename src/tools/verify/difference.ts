import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import { listed, quoted } from '../shared/misuse.js';

export type Difference = {
  readonly type:
    'missing' | 'type' | 'labels' | 'check' | 'default' | 'migration' | 'rows' | 'unlocked';
  readonly description: string;
  readonly advice: string;
  /** For `check` and `labels`: what the database allows, and the enum does not store. */
  readonly surplus?: readonly string[];
  /** For `rows`: the most frequent values, and how many there are of all. */
  readonly values?: readonly { readonly value: string; readonly count: number }[];
  readonly count?: number;
};

export const APPLY_MIGRATIONS =
  'Apply the pending migrations. If there are none, alter the database to match the lock file.';

export const listedForms = (forms: readonly EnumPrimitive[]): string =>
  listed(forms.map((form) => (isText(form) ? quoted(form) : `${form}`)));

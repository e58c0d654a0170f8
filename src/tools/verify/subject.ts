import { isText } from '../../core/guards.js';
import type { EnumPrimitive } from '../../core/types/definition.js';
import type { SqlDialect } from '../../dialects/dialect.js';
import { storedOf, type EnumSnapshot } from '../../snapshots/snapshot-format.js';
import type { LockedColumn } from '../lock/entry.js';
import { listed, quoted } from '../shared/misuse.js';
import type { Query } from './connection.js';
import type { LiveColumn, Reader } from './readers/reader.js';

export type Database = {
  readonly dialect: SqlDialect;
  readonly reader: Reader;
  readonly query: Query;
};

/** One column, as the lock file and the database have it. */
export type Subject = Database & {
  readonly snapshot: EnumSnapshot;
  readonly column: LockedColumn;
  readonly live: LiveColumn;
};

export type Difference = {
  readonly type:
    'missing' | 'type' | 'labels' | 'check' | 'default' | 'migration' | 'rows' | 'unlocked';
  readonly description: string;
  readonly advice: string;
  /** For `rows`: the most frequent values, and how many there are of all. */
  readonly values?: readonly { readonly value: string; readonly count: number }[];
  readonly count?: number;
};

export const APPLY =
  'Apply the pending migrations. If there are none, alter the database to match the lock file.';

export const formsOf = ({ members }: EnumSnapshot): EnumPrimitive[] => members.map(storedOf);

/** The texts that the codec reads as this form. Drivers write a boolean as 1 or 0. */
export const textsOf = (form: EnumPrimitive): string[] =>
  typeof form === 'boolean' ? [`${form}`, `${+form}`] : [`${form}`];

export const shown = (forms: readonly EnumPrimitive[]): string =>
  listed(forms.map((form) => (isText(form) ? quoted(form) : `${form}`)));

/** MySQL's catalog has a question mark for each emoji. */
export const asInCatalog = (dialect: SqlDialect, text: string): string =>
  dialect.name === 'mysql' ? text.replace(/[^\0-\uffff]/gu, '?') : text;

import type { EnumPrimitive } from '../../../core/types/definition.js';
import type { Conversion } from '../../../snapshots/conversion.js';
import type { ColumnType } from '../../../storage/column-type.js';
import { formsOf } from '../../forms.js';
import type { Migration } from '../../planner.js';
import { unionOfBits } from '../../sql/expressions.js';
import { literal } from '../../sql/text.js';
import { postgres } from '../dialect.js';

export type FormChange = readonly [old: EnumPrimitive, now: EnumPrimitive | null];

/** The stored forms that rows must give up, each with the one that they get. */
export const formChangesOf = ({ forms, isIdentity }: Conversion): FormChange[] =>
  isIdentity ? [] : Array.from(forms).filter(([old, now]) => now === null || `${old}` !== `${now}`);

/** Whether a row may get a form that another still holds, as in a swap. */
export const tradesForms = (migration: Migration): boolean => {
  const changed = new Set(formsOf(migration).changed);
  return Array.from(migration.conversion.forms.values()).some((now) => changed.has(`${now}`));
};

export const branchesOf = (
  changes: readonly FormChange[],
  from: ColumnType,
  to: ColumnType,
): string =>
  changes
    .map(([old, now]) => `WHEN ${literal(postgres, from, old)} THEN ${literal(postgres, to, now)}`)
    .join(' ');

/** Flags with the bits moved that change, and all others as they are. */
export const movedBits = (changes: readonly FormChange[], flags: string): string =>
  [
    `(${flags} & ~${unionOfBits(changes.map(([old]) => old))})`,
    ...changes
      .filter(([, now]) => now !== null)
      .map(([old, now]) => `CASE WHEN (${flags} & ${old}) <> 0 THEN ${now} ELSE 0 END`),
  ].join(' | ');

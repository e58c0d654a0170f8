import type { Internals } from '../core/internals.js';

/** The ordinal of a value. A hit does not open the member's record, whose shape differs by enum. */
export function requireOrdinal(internals: Internals, value: unknown): number {
  return internals.table.ordinalOf(value) ?? internals.helpers.member(value).ordinal;
}

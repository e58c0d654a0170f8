import type { Internals } from '../core/internals.js';

/** The ordinal of a value. A hit does not open the member's record, whose shape differs by enum. */
export const requireOrdinal = ({ table, helpers }: Internals, value: unknown): number =>
  table.ordinalOf(value) ?? helpers.member(value).ordinal;

import type { EnumPrimitive } from '../core/types/definition.js';
import { membersBy } from '../toolkit/ordering.js';
import { misuse, type ColumnSpec } from './column-spec.js';

/** The members' stored forms in the enum's order, for a CASE that gives each its rank. */
export const storedInOrder = ({ codec, type, isArray }: ColumnSpec): EnumPrimitive[] => {
  if (isArray || codec.flags) {
    misuse(codec, {
      problem: `This column holds ${isArray ? 'a list' : 'a set of flags'}, which has no place in an enum's order.`,
      expected: 'a column that holds one member',
      resolution: 'Sort by another column, or by a filter on this one.',
    });
  }
  return membersBy(codec.table, 'position').map(({ ordinal }) => {
    const stored = codec.stored[ordinal] as EnumPrimitive;
    return type === 'text' ? `${stored}` : stored;
  });
};

import { badArgument } from '../core/arguments.js';
import type { Member, Table } from '../core/table.js';
import { show } from '../core/wording.js';
import { attributeOf } from './attributes.js';

/** A `position` such as `'top'` is an attribute like any other, and does not order. */
const positionOf = ({ key, ordinal, position }: Member): number => {
  if (typeof position !== 'number') return ordinal;
  if (!Number.isFinite(position))
    badArgument(position, `position of ${show(key)}`, 'a finite number');
  return position;
};

/** The members in display order: by `position` attribute, else by ordinal. */
export const membersInOrder = (table: Table): Member[] =>
  [...table.members].sort((left, right) => positionOf(left) - positionOf(right));

const TYPE_RANKS: Readonly<Record<string, number>> = {
  boolean: 0,
  number: 1,
  bigint: 1,
  string: 2,
  object: 3,
};

const MISSING_RANK = 4;

const rankOf = (content: unknown): number =>
  content === null ? MISSING_RANK : (TYPE_RANKS[typeof content] ?? MISSING_RANK);

/** Ascending within a type, with missing content last. */
const compareContent = (left: unknown, right: unknown): number => {
  const rank = rankOf(left);
  if (rank !== rankOf(right)) return rank - rankOf(right);
  if (rank === MISSING_RANK) return 0;
  if ((left as number) < (right as number)) return -1;
  return (left as number) > (right as number) ? 1 : 0;
};

/** Members by one of their properties; ties stay in display order. */
export const membersBy = (table: Table, property: string): readonly Member[] =>
  property === 'position'
    ? membersInOrder(table)
    : membersInOrder(table).sort((left, right) =>
        compareContent(attributeOf(left, property), attributeOf(right, property)),
      );

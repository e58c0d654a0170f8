import { badArgument } from '../core/arguments.js';
import type { Member, Table } from '../core/table.js';

/** The members in display order, and each ordinal's place in it. */
export type Order = { readonly members: readonly Member[]; readonly places: readonly number[] };

const orders = /* @__PURE__ */ new WeakMap<Table, Order>();

const positionOf = (member: Member): number => {
  const place = member.position ?? member.ordinal;
  return Number.isFinite(place)
    ? (place as number)
    : badArgument(place, 'position', 'a finite number');
};

export const orderOf = (table: Table): Order => {
  let order = orders.get(table);
  if (!order) {
    const members = [...table.members].sort((left, right) => positionOf(left) - positionOf(right));
    const places = members.map(() => 0);
    members.forEach((member, place) => (places[member.ordinal] = place));
    orders.set(table, (order = { members, places }));
  }
  return order;
};

const TYPE_RANKS: Readonly<Record<string, number>> = {
  boolean: 0,
  number: 1,
  bigint: 1,
  string: 2,
  object: 3,
};

const rankOf = (content: unknown): number =>
  content === null ? 4 : (TYPE_RANKS[typeof content] ?? 4);

/** Ascending within a type, with missing content last. */
const compareContent = (left: unknown, right: unknown): number => {
  const [a, b] = [left, right] as [number, number];
  return rankOf(left) - rankOf(right) || (rankOf(left) === 4 ? 0 : a < b ? -1 : +(a > b));
};

/** Members by one of their properties; ties stay in display order. */
export const membersBy = (table: Table, property: string): readonly Member[] =>
  property === 'position'
    ? orderOf(table).members
    : [...orderOf(table).members].sort((left, right) =>
        compareContent(left[property], right[property]),
      );

import { isText } from '../core/guards.js';
import type { Member, Table } from '../core/table.js';
import { membersBy } from '../toolkit/ordering.js';

/** The members from least to greatest: numbers as `<` compares them, and text in the enum's order. */
export const ascendingMembers = (table: Table): readonly Member[] =>
  membersBy(table, table.values.some(isText) ? 'position' : 'value');

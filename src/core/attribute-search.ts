import type { Fault } from './error.js';
import { isPrimitive } from './guards.js';
import { refusal } from './refusals.js';
import type { Table } from './table.js';
import type { EnumPrimitive } from './types/definition.js';
import { listOf, printable, show, titleOf } from './wording.js';

/** From each content of one attribute to the value of the first member that has it. */
export type AttributeIndex = ReadonlyMap<unknown, EnumPrimitive>;

export const indexAttribute = (table: Table, attribute: string): AttributeIndex => {
  const index = new Map<unknown, EnumPrimitive>();
  for (const member of table.members) {
    if (isPrimitive(attribute) && Object.hasOwn(member, attribute) && !index.has(member[attribute]))
      index.set(member[attribute], member.value);
  }
  return index;
};

/** For an attribute that no member has, or else for an input that is not among its contents. */
export const attributeRefusal = (table: Table, attribute: string, input: unknown): Fault => {
  const contents = Array.from(indexAttribute(table, attribute).keys());
  if (contents.length)
    return refusal(table, { role: show(attribute), expected: listOf(contents, show), input });
  return refusal(table, {
    problem: `No member of ${titleOf(table.name)} has ${show(attribute)}.`,
    expected: listOf(Array.from(new Set(table.members.flatMap(Object.keys))), printable),
    input,
  });
};

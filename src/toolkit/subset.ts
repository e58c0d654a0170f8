import { checkArray, checkOptions } from '../core/arguments.js';
import { createEnum } from '../core/define-enum.js';
import { internalsOf } from '../core/internals.js';
import { aliasesOf } from '../core/table.js';
import type { Refuse } from '../core/types/checks.js';
import type { AnyEnum, EnumKey } from '../core/types/enum.js';
import { definitionOf, type NameOption } from './records.js';
import type { Subset } from './types/compose.js';

type LeavesOne<List extends readonly unknown[], Remaining> = number extends List['length']
  ? unknown
  : Refuse<[Remaining] extends [never] ? 'An enum needs at least one member' : never>;

const subset = (
  source: AnyEnum,
  keys: readonly string[],
  keepListed: boolean,
  options: NameOption = {},
): never => {
  const { table, helpers } = internalsOf(source);
  checkArray(keys, 'list of keys');
  checkOptions(options, { name: 'string' });
  const listed = new Set([...keys].map(helpers.fromKey));
  const isKept = (key: string): boolean => listed.has(helpers.fromKey(key)) === keepListed;
  return createEnum(definitionOf(table.members.filter(({ key }) => isKept(key))), {
    name: options.name,
    aliases: Object.fromEntries(aliasesOf(table).filter(([, key]) => isKept(key))),
    attributeDefaults: table.defaults,
  }) as never;
};

/** A new enum of some members, in their original order, with their attributes and aliases. */
export function pick<E extends AnyEnum, const Keys extends readonly EnumKey<E>[]>(
  source: E,
  keys: Keys & LeavesOne<Keys, Keys[number]>,
  options?: NameOption,
): Subset<E, Keys, Keys[number], Keys[number]> {
  return subset(source, keys, true, options);
}

/** A new enum without some members and their aliases. */
export function omit<E extends AnyEnum, const Keys extends readonly EnumKey<E>[]>(
  source: E,
  keys: Keys & LeavesOne<Keys, Exclude<EnumKey<E>, Keys[number]>>,
  options?: NameOption,
): Subset<E, Keys, Exclude<EnumKey<E>, Keys[number]>, EnumKey<E>> {
  return subset(source, keys, false, options);
}

import { checkArray } from '../core/arguments.js';
import { checkDefiningOptions } from '../core/check-options.js';
import { internalsOf } from '../core/internals.js';
import { failToDefine } from '../core/read-options.js';
import { aliasesOf } from '../core/table.js';
import type { AnyEnum, MemberKey } from '../core/types/enum.js';
import { titleOf } from '../core/wording.js';
import { enumOfMembers, NAME_RULE, type NameOption } from './records.js';
import type { CheckOmitted, CheckPicked, OmittedEnum, PickedEnum } from './types/subset.js';

const subset = (
  source: AnyEnum,
  keys: readonly string[],
  keepListed: boolean,
  options: NameOption = {},
): never => {
  const { table, helpers } = internalsOf(source);
  checkArray(keys, 'list of keys');
  checkDefiningOptions(options, { name: NAME_RULE });
  const listed = new Set([...keys].map(helpers.fromKey));
  const isKept = (key: string): boolean => listed.has(helpers.fromKey(key)) === keepListed;
  const kept = table.members.filter(({ key }) => isKept(key));
  if (kept.length === 0) {
    failToDefine(options, {
      problem: `${keepListed ? 'pick' : 'omit'} would leave no member of ${titleOf(table.name)}`,
      expected: 'at least one member',
      resolution: keepListed ? 'List a key to keep.' : 'List fewer keys.',
      input: keys,
    });
  }
  return enumOfMembers(kept, {
    name: options.name,
    aliases: Object.fromEntries(aliasesOf(table).filter(([, key]) => isKept(key))),
    attributeDefaults: table.defaults,
  });
};

/** A new enum of some members, in their original order, with their attributes and aliases. */
/* @__NO_SIDE_EFFECTS__ */
export function pick<E extends AnyEnum, const Keys extends readonly MemberKey<E>[]>(
  source: E,
  keys: Keys & CheckPicked<E, Keys>,
  options?: NameOption,
): PickedEnum<E, Keys> {
  return subset(source, keys, true, options);
}

/** A new enum without some members and their aliases. */
/* @__NO_SIDE_EFFECTS__ */
export function omit<E extends AnyEnum, const Keys extends readonly MemberKey<E>[]>(
  source: E,
  keys: Keys & CheckOmitted<E, Keys>,
  options?: NameOption,
): OmittedEnum<E, Keys> {
  return subset(source, keys, false, options);
}

import { checkArray } from '../core/arguments.js';
import { internalsOf } from '../core/internals.js';
import { checkDefiningOptions, failToDefine } from '../core/read-options.js';
import { aliasesOf } from '../core/table.js';
import type { Refuse } from '../core/types/checks.js';
import type { AnyEnum, MemberKey } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import { titleOf } from '../core/wording.js';
import { enumOfMembers, NAME_RULE, type NameOption } from './records.js';
import type { IsExact, Subset, WithTwins } from './types/compose.js';

type LeavesOne<E extends AnyEnum, List extends readonly unknown[], Remaining> =
  string extends MemberKey<E>
    ? unknown
    : IsExact<List> extends false
      ? unknown
      : Refuse<[Remaining] extends [never] ? 'An enum needs at least one member' : never>;

type KeysLeft<E extends AnyEnum, Omitted> = Exclude<MemberKey<E>, WithTwins<E, Omitted>>;

/** What `pick` returns. */
export type PickedEnum<E extends AnyEnum, Keys extends readonly unknown[]> = [E, Keys] extends [
  unknown,
  unknown,
]
  ? Subset<E, Keys, WithTwins<E, Keys[number]>, WithTwins<E, Keys[number]>>
  : never;

/** What `omit` returns. */
export type OmittedEnum<E extends AnyEnum, Keys extends readonly unknown[]> = [E, Keys] extends [
  unknown,
  unknown,
]
  ? Subset<E, Keys, KeysLeft<E, Keys[number]>, MemberKey<E>>
  : never;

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
  keys: Keys & OnceKnown<E, LeavesOne<E, Keys, Keys[number]>>,
  options?: NameOption,
): PickedEnum<E, Keys> {
  return subset(source, keys, true, options);
}

/** A new enum without some members and their aliases. */
/* @__NO_SIDE_EFFECTS__ */
export function omit<E extends AnyEnum, const Keys extends readonly MemberKey<E>[]>(
  source: E,
  keys: Keys & OnceKnown<E, LeavesOne<E, Keys, KeysLeft<E, Keys[number]>>>,
  options?: NameOption,
): OmittedEnum<E, Keys> {
  return subset(source, keys, false, options);
}

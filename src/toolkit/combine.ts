import { isRecord } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { readDefinition } from '../core/read-definition.js';
import { checkDefiningOptions } from '../core/read-options.js';
import type { CheckDefinition, Refuse } from '../core/types/checks.js';
import type { EntriesOf, EnumDefinition, KeysOf } from '../core/types/definition.js';
import type { AliasesOf, AnyEnum, DefaultsOf, Enum, MemberKey } from '../core/types/enum.js';
import { join } from './join.js';
import { NAME_RULE, type NameOption } from './records.js';
import type { Clashes, Joined, OwnEntries, WithDefaults } from './types/compose.js';
import type { OnceKnown } from './types/once-known.js';

type Filled<E extends AnyEnum, Entries = OwnEntries<E>> = WithDefaults<Entries, DefaultsOf<E>>;

type Added<Definition> = Pick<EntriesOf<Definition>, keyof EntriesOf<Definition>>;

/**
 * A new enum with more members, which get the base's attribute defaults.
 *
 * @example
 * ```ts
 * import { defineEnum, extend } from 'enumerant';
 *
 * extend(defineEnum({ A: 1 }), { B: 2 }).keys(); // => ['A', 'B']
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function extend<
  E extends AnyEnum,
  const Definition extends EnumDefinition,
  const Aliases extends { readonly [alias: string]: MemberKey<E> | KeysOf<EntriesOf<Definition>> } =
    {},
>(
  base: E,
  definition: Definition &
    CheckDefinition<Definition, undefined> &
    OnceKnown<E, Refuse<Clashes<Filled<E>, Filled<E, Added<Definition>>, AliasesOf<E>, Aliases>>>,
  options: NameOption & { readonly aliases?: Aliases } = {},
): Enum<Joined<OwnEntries<E>, Added<Definition>>, Joined<AliasesOf<E>, Aliases>, DefaultsOf<E>> {
  const { table } = internalsOf(base);
  checkDefiningOptions(options, { name: NAME_RULE, aliases: [isRecord, 'a plain object'] });
  const added = readDefinition(definition, {
    name: options.name,
    attributeDefaults: table.defaults,
  });
  return join([table, added], options, table.defaults);
}

/** A new enum with the members and aliases of both. */
/* @__NO_SIDE_EFFECTS__ */
export function merge<Left extends AnyEnum, Right extends AnyEnum>(
  left: Left,
  right: Right &
    OnceKnown<
      Left | Right,
      Refuse<Clashes<Filled<Left>, Filled<Right>, AliasesOf<Left>, AliasesOf<Right>>>
    >,
  options: NameOption = {},
): Enum<Joined<Filled<Left>, Filled<Right>>, Joined<AliasesOf<Left>, AliasesOf<Right>>> {
  checkDefiningOptions(options, { name: NAME_RULE });
  return join([internalsOf(left).table, internalsOf(right).table], options);
}

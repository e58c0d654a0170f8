import { checkDefiningOptions } from '../core/check-options.js';
import { isRecord } from '../core/guards.js';
import { internalsOf } from '../core/internals.js';
import { readDefinition } from '../core/read-definition.js';
import type { CheckDefinition, Refuse } from '../core/types/checks.js';
import type { AnyDefinition, KeysOf } from '../core/types/definition.js';
import type { EntriesOf } from '../core/types/entries.js';
import type { AliasesOf, AnyEnum, DefaultsOf, Enum, MemberKey } from '../core/types/enum.js';
import type { OnceKnown } from '../core/types/inference.js';
import type { ChosenObject, OptionsParameter, Passed } from '../core/types/options.js';
import type { Unified } from '../core/types/unions.js';
import { join } from './join.js';
import { NAME_RULE, type NameOption } from './records.js';
import type { Clashes, Joined, KnownEntries, WithDefaults } from './types/compose.js';

type Filled<E extends AnyEnum, Entries = KnownEntries<E>> = WithDefaults<Entries, DefaultsOf<E>>;

// Each waits for its enums, so that a generic function's declaration can name it.

/** What `extend` returns. */
export type ExtendedEnum<E extends AnyEnum, Definition, Aliases = {}> = [
  E,
  Definition,
  Aliases,
] extends [unknown, unknown, unknown]
  ? Enum<
      Joined<KnownEntries<E>, EntriesOf<Definition>>,
      Joined<AliasesOf<E>, Unified<Aliases>>,
      DefaultsOf<E>
    >
  : never;

/** What `merge` returns. */
export type MergedEnum<Left extends AnyEnum, Right extends AnyEnum> = [Left, Right] extends [
  unknown,
  unknown,
]
  ? Enum<Joined<Filled<Left>, Filled<Right>>, Joined<AliasesOf<Left>, AliasesOf<Right>>>
  : never;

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
export function extend<
  E extends AnyEnum,
  const Definition extends AnyDefinition,
  const Aliases extends { readonly [alias: string]: MemberKey<E> | KeysOf<EntriesOf<Definition>> } =
    {},
  Given extends Passed = never,
>(
  base: E,
  definition: Definition &
    CheckDefinition<Definition, undefined> &
    OnceKnown<
      E,
      Refuse<Clashes<Filled<E>, Filled<E, EntriesOf<Definition>>, AliasesOf<E>, Aliases>>
    >,
  ...options: OptionsParameter<Given, NameOption & { readonly aliases?: Aliases }>
): ExtendedEnum<E, Definition, ChosenObject<Given, 'aliases', Aliases, string>>;
/* @__NO_SIDE_EFFECTS__ */
export function extend(base: AnyEnum, definition: unknown, options: NameOption = {}): unknown {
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
): MergedEnum<Left, Right> {
  checkDefiningOptions(options, { name: NAME_RULE });
  return join([internalsOf(left).table, internalsOf(right).table], options);
}

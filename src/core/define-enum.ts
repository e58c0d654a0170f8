import { enumOfTable } from './assemble.js';
import { readDefinition } from './read-definition.js';
import type { AliasFaults, CheckDefaults, CheckDefinition, Refuse } from './types/checks.js';
import type { AnyDefinition, Attributes, KeysOf } from './types/definition.js';
import type { EntriesOf } from './types/entries.js';
import type { Enum } from './types/enum.js';
import type { ChosenObject, OptionsParameter, Passed } from './types/options.js';

export type AliasTargets<Definition> = { readonly [alias: string]: KeysOf<EntriesOf<Definition>> };

export type NamingOptions<Definition, Aliases, Duplicates> = {
  /** Used in errors, translations, schemas and the lock file. */
  readonly name?: string | undefined;
  /** More names for members, from alias to key. Listings and `keyOf` leave them out. */
  readonly aliases?: Aliases & Refuse<AliasFaults<Definition, Aliases>>;
  /** For a table you do not own: a repeated value becomes an alias of its first key. */
  readonly duplicates?: Duplicates;
};

/**
 * Defines an enum from values, records, a list of names or a native enum.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 *
 * const Color = defineEnum({ RED: 1, GREEN: 2 });
 * Color.keyOf(2); // => 'GREEN'
 * Color.coerce(' red'); // => 1
 * ```
 */
export function defineEnum<
  const Definition extends AnyDefinition,
  const Aliases extends AliasTargets<Definition> = {},
  const Defaults extends Attributes = {},
  Duplicates extends 'alias' | undefined = undefined,
  Given extends Passed = never,
>(
  definition: Definition & CheckDefinition<Definition, Duplicates>,
  ...options: OptionsParameter<
    Given,
    NamingOptions<Definition, Aliases, Duplicates> & {
      /** Attributes for the members that lack them. */
      readonly attributeDefaults?: Defaults & CheckDefaults<Defaults>;
    }
  >
): Enum<
  Definition,
  ChosenObject<Given, 'aliases', Aliases, string>,
  ChosenObject<Given, 'attributeDefaults', Defaults, unknown>
>;
/* @__NO_SIDE_EFFECTS__ */
export function defineEnum(definition: unknown, options?: unknown): unknown {
  return enumOfTable(readDefinition(definition, options));
}

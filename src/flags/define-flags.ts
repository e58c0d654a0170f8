import { assemble } from '../core/assemble.js';
import type { AliasTargets, NamingOptions } from '../core/define-enum.js';
import type { CheckDefinition } from '../core/types/checks.js';
import type { ChosenObject, OptionsParameter, Passed } from '../core/types/options.js';
import { createFlagsHelpers } from './helpers.js';
import { readFlags, type UnknownBits } from './read-flags.js';
import type { CheckFlags, Flags, FlagsDefinition } from './types.js';

/**
 * Defines bit flags from numbers (up to 53 bits), bigints, or names, which take successive bits.
 *
 * @example
 * ```ts
 * import { defineFlags } from 'enumerant';
 *
 * const Mode = defineFlags({ READ: 4, WRITE: 2, EXECUTE: 1 });
 * Mode.format(6); // => 'WRITE | READ'
 * Mode.coerce('read, execute'); // => 5
 * ```
 */
export function defineFlags<
  const Definition extends FlagsDefinition,
  const Aliases extends AliasTargets<Definition> = {},
  Duplicates extends 'alias' | undefined = undefined,
  Given extends Passed = never,
>(
  definition: Definition & CheckDefinition<Definition, Duplicates> & CheckFlags<Definition>,
  ...options: OptionsParameter<
    Given,
    NamingOptions<Definition, Aliases, Duplicates> & {
      /** What a bit that no flag names does. The default is `'throw'`. */
      readonly unknownBits?: UnknownBits;
    }
  >
): Flags<Definition, ChosenObject<Given, 'aliases', Aliases, string>>;
/* @__NO_SIDE_EFFECTS__ */
export function defineFlags(definition: unknown, options: object = {}): object {
  const flags = readFlags(definition, options);
  const helpers = Object.freeze(createFlagsHelpers(flags));
  return assemble(flags.table, { ...helpers, '~flags': { ...flags, helpers } });
}

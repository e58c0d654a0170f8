import { badArgument } from './arguments.js';
import type { Helpers } from './helpers.js';
import type { Table } from './table.js';
import type { AnyEnum } from './types/enum.js';
import type { EnumHelpers } from './types/helpers.js';

export type Internals = { readonly table: Table; readonly helpers: Helpers };

type HasFlags = { readonly '~flags': { readonly helpers: unknown } };

/** `any` passes for flags, but is more likely an enum. */
type HelpersOfFlags<Source> = Source extends HasFlags
  ? 0 extends 1 & Source
    ? EnumHelpers<Source & AnyEnum>
    : Source['~flags']['helpers']
  : never;

/** Reads a reserved property. Its name is a string, so the ESM and CommonJS builds agree on it. */
export const hidden = (input: unknown, name: `~${string}`): unknown =>
  (input as Record<string, unknown> | null | undefined)?.[name];

/** Whether the input is an enum, made by either build of this package. Flags are not enums. */
export function isEnum(input: unknown): input is AnyEnum {
  // Parsed JSON can have the property, but not a function in it.
  return (
    typeof (hidden(input, '~enum') as Partial<Internals> | null)?.table?.ordinalOf === 'function'
  );
}

export const internalsOf = (input: unknown): Internals =>
  isEnum(input)
    ? (hidden(input, '~enum') as Internals)
    : badArgument(input, 'enum', 'the result of defineEnum');

/**
 * All helpers of an enum or of flags, also those that a member's name hides.
 *
 * @example
 * ```ts
 * import { defineEnum, helpersOf } from 'enumerant';
 *
 * const Field = defineEnum({ from: 1, size: 5 });
 * Field.size; // => 5
 * helpersOf(Field).size; // => 2
 * ```
 */
export function helpersOf<Source>(flags: Source & HasFlags): HelpersOfFlags<Source>;
export function helpersOf<E extends AnyEnum>(source: E): EnumHelpers<E>;
export function helpersOf(source: unknown): unknown {
  return ((hidden(source, '~flags') as Internals | undefined) ?? internalsOf(source)).helpers;
}

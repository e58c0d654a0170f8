import { hidden } from '../core/internals.js';
import type { FlagsHelpers } from './helpers.js';
import type { FlagsTable } from './read-flags.js';

export type FlagsInternals = FlagsTable & { readonly helpers: FlagsHelpers };

/** What is behind flags, or `undefined` for anything else. */
export const flagsInternalsOf = (input: unknown): FlagsInternals | undefined =>
  hidden(input, '~flags') as FlagsInternals | undefined;

export { defineFlags } from './define-flags.js';
export type { AnyFlags, Flags, FlagsBase, FlagSet, FlagValues } from './types.js';

export { defineFlags } from './define-flags.js';
export type { AnyFlags, Flags, FlagsBase, FlagSet } from './types.js';

export { defineFlags } from './define-flags.js';
export type { AnyFlags, Flags, FlagSet } from './types.js';

import type { OptionOf } from '../core/types/options.js';

/** `OptionOf`, also without `strictNullChecks`, where every option would seem to be `undefined` too. */
export type Setting<Options, Name extends string, Otherwise = never> = undefined extends string
  ? Name extends keyof Options
    ? Options[Name]
    : Otherwise
  : OptionOf<Options, Name, Otherwise>;

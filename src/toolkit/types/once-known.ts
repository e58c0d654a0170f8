/**
 * `Check`, except where `Source` is still a type parameter: no argument could pass a check that is
 * undecided, so there the run time makes it. An undecided property accepts what either branch does.
 */
export type OnceKnown<Source, Check> = ([Source] extends [never]
  ? { check: unknown }
  : { check: Check })['check'];

/** Always `Result`. The other branch is a place from which the compiler infers `Noted`. */
export type Noting<Noted, Result> = [Noted] extends [unknown] ? Result : Noted;

/**
 * `Check`, except where `Source` is still a type parameter: no argument could pass a check that is
 * undecided, so there the run time makes it. An undecided property accepts what either branch does.
 */
export type OnceKnown<Source, Check> = ([Source] extends [never]
  ? { check: unknown }
  : { check: Check })['check'];

/** `Exclude`, except that generic code may still use any of `All` as one of the rest. */
export type AllBut<All, Some> = ([Some] extends [never]
  ? { rest: All }
  : { rest: Exclude<All, Some> })['rest'];

/** The same type. While it is undecided, the compiler does not explore its branches, which is costly. */
export type Opaque<Type> = [Type] extends [infer Same] ? Same : never;

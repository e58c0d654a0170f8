import type { IsAny } from 'type-fest';
import type { Noting, OnceKnown } from './inference.js';
import type { NamesIn } from './unions.js';

/** The arguments that stand where the options go: none, or one that may be `undefined`. */
export type Passed = [options?: object | undefined];

/**
 * An optional last parameter that also notes what was passed. Inferred by itself, an option looks
 * the same in `{ store: 'key' }` and in `isNew ? { store: 'key' } : undefined`.
 */
export type OptionsParameter<Given extends Passed, Allowed> = [
  ...Noting<Given, [options?: Allowed | undefined]>,
];

/**
 * The same as a plain parameter, for options with a callback, whose result would lose its literal
 * types in the above. `void` makes it optional without hiding an `undefined` from `Given`. Of a
 * union, `Given` may be only the first, so the others must then have the option `Name` too.
 */
export type OptionsWithCallback<Given, Allowed, Name extends string> =
  | (Allowed & Noting<Given, unknown> & OnceKnown<Given, AsInFirst<Given, Name>>)
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  | void;

type AsInFirst<Given, Name extends string> = [Given] extends [Record<Name, {}>]
  ? Record<Name, unknown>
  : unknown;

/** `Given` is `never` where the caller wrote the type arguments, which are then believed. */
export type Presence<Given extends unknown[], Name extends string, Inferred> = [Given] extends [[]]
  ? [Given] extends [never]
    ? 'present'
    : 'absent'
  : IsAny<Given[0]> extends true
    ? 'unknown'
    : [Given] extends [[{ readonly [Key in Name]: Inferred }]]
      ? 'present'
      : Name extends NamesIn<Given[0]>
        ? 'possible'
        : 'absent';

/** The type of an option with a few choices, all of which are in `Choices`. */
export type Chosen<Given extends unknown[], Name extends string, Inferred, Default, Choices> = {
  present: Inferred;
  possible: Inferred | Default;
  absent: Inferred | Default;
  unknown: Choices;
}[Presence<Given, Name, Inferred>];

/** The type of an option that is an object, such as `aliases`, which has `Content` under any name. */
export type ChosenObject<Given extends Passed, Name extends string, Inferred, Content> = {
  present: Inferred;
  possible: Partial<Inferred>;
  absent: {};
  unknown: Record<string, Content>;
}[Presence<Given, Name, Inferred>];

/** Options that were inferred whole, and `{}` if they may be left out. */
export type OrNone<Given extends Passed, Options> = {
  present: Options;
  possible: Options | {};
}[[Given] extends [[Options]] ? 'present' : 'possible'];

/** The type of one of such options, with `Otherwise` for when it is left out. */
export type OptionOf<Options, Name extends string, Otherwise = never> = Options extends unknown
  ? Name extends keyof Options
    ? Exclude<Options[Name], undefined> | (undefined extends Options[Name] ? Otherwise : never)
    : Otherwise
  : never;

import { checkOptions } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { isPrimitive } from '../core/guards.js';
import { hidden } from '../core/internals.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { AnyEnum } from '../core/types/enum.js';
import type { Chosen, OptionsWithCallback } from '../core/types/options.js';
import { listOf, show, titleOf } from '../core/wording.js';
import type { AnyFlags } from '../flags/types.js';
import { placeRules } from './check-places.js';
import type { Places } from './places.js';
import { readPlaces } from './read-places.js';
import { storedFormOf, type StoredForm } from './stored-form.js';
import type {
  AnyFallback,
  AnyStoreFor,
  EnumCodec,
  StorageOptions,
  StoreFor,
  StoreOption,
} from './types.js';

/** A codec as the run time sees it. */
export type Codec = StoredForm & {
  readonly source: object;
  /** The codec's own `name` option. */
  readonly name: string | undefined;
  /** Where the codec itself says that it is stored. */
  readonly places?: Places | undefined;
  readonly hasFallback: boolean;
  readonly encode: (value: unknown) => EnumPrimitive | null;
  readonly decode: (raw: unknown) => unknown;
  /** Throws for a stored value that cannot be read. */
  readonly refuse: (raw: unknown) => never;
};

export type CodecSettings = {
  readonly store?: StoreOption | undefined;
  readonly onUnknown?: unknown;
  readonly name?: string;
};

/** The rules for the options that every user of `codecFor` passes on, and that it checks. */
export const storageRules = { store: 'any', onUnknown: 'any' } as const;

const createCodec = (
  source: object,
  { store = 'value', onUnknown, name }: CodecSettings,
): Codec => {
  const form = storedFormOf(source, store);
  const enumName = form.table.name;

  // A fallback is a plain value, so a write cannot tell it from one that was meant. Refusing them
  // all is the only way to keep a loaded and saved row from losing what a newer server stored.
  const fallbacks = new Set<unknown>();
  if (onUnknown !== undefined && typeof onUnknown !== 'function') {
    form.write(onUnknown);
    fallbacks.add(onUnknown);
  }

  const refuse = (raw: unknown): never => {
    const expected = `${form.flags ? 'a combination of ' : ''}${listOf(form.stored, show)}`;
    return fail({
      code: 'UNKNOWN_STORED_VALUE',
      problem: `The stored value ${show(raw)} is not in ${titleOf(enumName)}.`,
      expected,
      resolution: isPrimitive(raw)
        ? 'Add the member, migrate the row, or set onUnknown.'
        : 'Check that the query selects this column, and that it holds one value.',
      enumName,
      input: raw,
    });
  };
  const readUnknown = (raw: unknown): unknown => {
    if (onUnknown === undefined || !isPrimitive(raw)) refuse(raw);
    if (typeof onUnknown !== 'function') return onUnknown;
    const fallback: unknown = onUnknown(raw);
    // Only those that `encode` would otherwise take are kept, so that the set stays small.
    if (
      fallback === null ||
      form.flags?.helpers.has(fallback) ||
      form.table.ordinalOf(fallback) !== undefined
    )
      fallbacks.add(fallback);
    return fallback;
  };

  return {
    ...form,
    source,
    name,
    refuse,
    hasFallback: onUnknown !== undefined,
    encode: (value) => {
      if (onUnknown !== undefined && fallbacks.has(value)) {
        fail({
          code: 'FALLBACK_WRITE',
          problem: `${show(value)} stands in for unknown stored values of ${titleOf(enumName)}.`,
          expected:
            'a value that onUnknown does not give, since writing this one could erase what is stored',
          resolution: 'Leave the column out of the write, or keep a member for the fallback alone.',
          enumName,
          input: value,
        });
      }
      return value === null ? null : form.write(value);
    },
    decode: (raw) => (raw === null ? null : (form.read(raw) ?? readUnknown(raw))),
  };
};

export const codecInternalsOf = (input: unknown): Codec | undefined =>
  hidden(input, '~codec') as Codec | undefined;

/** The codec that was given, or a new one for an enum or flags. */
export const codecFor = (subject: object, { store, onUnknown }: CodecSettings = {}): Codec => {
  const given = codecInternalsOf(subject);
  if (given && (store !== undefined || onUnknown !== undefined)) {
    const option = store === undefined ? 'onUnknown' : 'store';
    fail({
      code: 'INVALID_ARGUMENT',
      problem: `The option ${option} was given beside a codec, which has its own.`,
      expected: 'either a codec, or an enum with options',
      resolution: `Move ${option} into the call of enumCodec.`,
      enumName: given.table.name,
      input: store ?? onUnknown,
    });
  }
  return given ?? createCodec(subject, { store, onUnknown });
};

type CodecOptions<Source, Mode, Fallback> = StorageOptions<Source, Mode, Fallback> &
  Places & {
    /** The codec's entry in the lock file, for an enum that is stored in more than one way. */
    readonly name?: string;
  };

/**
 * Converts between an enum's values, or sets of flags, and what a column holds.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumCodec } from 'enumerant/storage';
 *
 * const codec = enumCodec(defineEnum({ DRAFT: 0, LIVE: 1 }), { store: 'key' });
 * codec.encode(1); // => 'LIVE'
 * codec.decode('DRAFT   '); // => 0
 * ```
 */
export function enumCodec<
  Source extends AnyEnum | AnyFlags,
  const Mode extends StoreFor<Source> = 'value',
  const Fallback extends AnyFallback = never,
  Given = never,
>(
  source: Source,
  options: OptionsWithCallback<Given, CodecOptions<Source, Mode, Fallback>, 'store'>,
): EnumCodec<
  Source,
  Chosen<[Given], 'store', Mode, 'value', AnyStoreFor<Source>>,
  NoInfer<Fallback>
>;
export function enumCodec(source: object, given?: unknown): unknown {
  const options = (given ?? {}) as CodecSettings & Places;
  checkOptions(options, { ...storageRules, ...placeRules, name: 'string' });
  const base = createCodec(source, options);
  // Not part of `createCodec`, so that the adapters do not bundle the checks.
  const codec: Codec = { ...base, places: readPlaces(base, options) };
  return Object.freeze(
    Object.defineProperty({ encode: codec.encode, decode: codec.decode }, '~codec', {
      value: codec,
    }),
  );
}

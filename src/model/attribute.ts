import type { Merge } from 'type-fest';
import { badArgument, checkArray } from '../core/arguments.js';
import { checkOptions } from '../core/check-options.js';
import type { Helpers } from '../core/helpers.js';
import { hidden, internalsOf } from '../core/internals.js';
import type { KnownOptions } from '../core/types/checks.js';
import type { OptionsParameter, OrNone, Passed } from '../core/types/options.js';
import { codecFor, storageRules, type Codec } from '../storage/codec.js';
import { checkStore } from '../storage/store.js';
import type {
  AttributeOptions,
  AttributeSubject,
  CheckAttributeOptions,
  EnumAttribute,
  SharedOptions,
} from './types.js';

/** An attribute as the run time sees it. */
export type Attribute = {
  readonly codec: Codec;
  readonly helpers: Helpers;
  readonly options: AttributeOptions;
};

const sharedRules = {
  store: storageRules.store,
  nullable: 'boolean',
  onInvalid: ['throw', 'null', 'ignore', 'keep'],
  predicates: 'boolean',
  setters: 'boolean',
  prefix: 'any',
  suffix: 'any',
} as const;

const createAttribute = (subject: object, options: AttributeOptions): never => {
  checkOptions(options, {
    ...sharedRules,
    onUnknown: 'any',
    column: 'string',
    many: 'boolean',
    default: 'any',
  });
  for (const affix of [options.prefix, options.suffix]) {
    if (!['undefined', 'string', 'boolean'].includes(typeof affix))
      badArgument(affix, 'prefix or suffix', 'text or true');
  }
  const codec = codecFor(subject, options);
  const { helpers } = internalsOf(codec.source);
  const given = options.default;
  if (given !== undefined && options.many) checkArray(given, 'default of a list');
  const defaults = given === undefined ? [] : options.many ? [...(given as unknown[])] : [given];
  for (const value of defaults) codec.encode(helpers.from(value));
  const kept = { ...options, ...(Array.isArray(given) && { default: Object.freeze(defaults) }) };
  return Object.freeze({ '~attribute': { codec, helpers, options: kept } }) as never;
};

export const attributeInternalsOf = (input: unknown): Attribute =>
  (hidden(input, '~attribute') as Attribute | undefined) ??
  badArgument(input, 'attribute', 'the result of enumAttribute');

/** Describes an attribute that holds a member of an enum, or a list of them. */
export function enumAttribute<
  Subject extends AttributeSubject,
  const Options extends AttributeOptions<Subject> = {},
  const Given extends Passed = never,
>(
  subject: Subject,
  ...options: OptionsParameter<Given, Options & CheckAttributeOptions<Options>>
): EnumAttribute<Subject, OrNone<Given, Options>>;
export function enumAttribute(subject: object, options?: AttributeOptions): unknown {
  return createAttribute(subject, options ?? {});
}

/** `enumAttribute` with other defaults. */
export type EnumPreset<Preset> = <
  Subject extends AttributeSubject,
  const Options extends AttributeOptions<Subject> = {},
  const Given extends Passed = never,
>(
  subject: Subject,
  ...options: OptionsParameter<Given, Options & CheckAttributeOptions<Options>>
) => EnumAttribute<Subject, Merge<Preset, OrNone<Given, Options>>>;

/** Returns `enumAttribute` with other defaults, for sharing settings among models. */
export function enumPreset<const Preset extends SharedOptions>(
  preset: Preset & KnownOptions<Preset, SharedOptions>,
): EnumPreset<Preset> {
  checkOptions(preset, sharedRules);
  const { store, ...shared } = preset as SharedOptions;
  if (store !== undefined) checkStore(store);
  // A codec has its own store.
  return (subject: object, options?: object) =>
    createAttribute(subject, {
      ...shared,
      ...(store && !hidden(subject, '~codec') && { store }),
      ...options,
    });
}

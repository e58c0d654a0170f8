import { checkRecord } from '../core/arguments.js';
import type { AnyEnum } from '../core/types/enum.js';
import type { OptionsParameter, OrNone, Passed } from '../core/types/options.js';
import type { AnyFlags } from '../flags/types.js';
import { describe } from './describe.js';
import { subjectOf } from './subject.js';
import type {
  CheckSchemaOptions,
  EnumSchema,
  JsonSchema,
  SchemaInput,
  SchemaOptions,
  SchemaOutput,
  Target,
} from './types.js';
import { createValidator } from './validate.js';

/**
 * A validator for an enum or flags whose output is the value. Bad input gives issues, never a throw.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumSchema } from 'enumerant/schema';
 *
 * const schema = enumSchema(defineEnum({ IN_PROGRESS: 1 }), { accept: 'any' });
 * schema['~standard'].validate('in-progress'); // => { value: 1 }
 * ```
 */
export function enumSchema<
  Source extends AnyEnum | AnyFlags,
  const Options extends SchemaOptions<Source> = {},
  const Given extends Passed = never,
>(
  source: Source,
  ...options: OptionsParameter<Given, Options & CheckSchemaOptions<Source, Options>>
): EnumSchema<
  SchemaInput<Source, OrNone<Given, Options>>,
  SchemaOutput<Source, OrNone<Given, Options>>
>;
/* @__NO_SIDE_EFFECTS__ */
export function enumSchema(source: AnyEnum | AnyFlags, options?: SchemaOptions): unknown {
  const subject = subjectOf(source, options ?? {});
  const converter = (side: 'input' | 'output') => (request?: { target: string }) =>
    describe(subject, side, request?.target);
  return Object.freeze({
    '~standard': {
      version: 1,
      vendor: 'enumerant',
      validate: createValidator(subject),
      jsonSchema: { input: converter('input'), output: converter('output') },
    },
  });
}

/** The JSON Schema of what `enumSchema` takes with the same options. The default target is draft 2020-12. */
/* @__NO_SIDE_EFFECTS__ */
export function toJsonSchema<Source extends AnyEnum | AnyFlags>(
  source: Source,
  options: SchemaOptions<Source> & { readonly target?: Target } = {},
): JsonSchema {
  checkRecord(options, 'options object');
  const { target = 'draft-2020-12', ...rest } = options;
  return describe(subjectOf(source, rest as SchemaOptions), 'input', target);
}

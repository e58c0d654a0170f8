import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { defineEnum, defineFlags, type EnumPrimitive } from 'enumerant';
import { enumSchema, toJsonSchema, type EnumSchema } from 'enumerant/schema';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

const Status = defineEnum({ DRAFT: 0, LIVE: 1 }, { aliases: { NEW: 'DRAFT' } });
type Name = 'DRAFT' | 'LIVE' | 'NEW';

expectType<EnumSchema<0 | 1, 0 | 1>>(enumSchema(Status));
expectType<EnumSchema<Name | null, 0 | 1 | null>>(
  enumSchema(Status, { accept: 'key', nullable: true }),
);
expectType<EnumSchema<EnumPrimitive | undefined, 0 | 1>>(
  enumSchema(Status, { accept: 'any', default: 0 }),
);
expectType<EnumSchema<0 | 1 | readonly (0 | 1)[] | undefined, (0 | 1)[]>>(
  enumSchema(Status, { many: true, default: [] }),
);
expectType<EnumSchema<string | readonly string[], (0 | 1)[]>>(
  enumSchema(Status, { accept: 'key', many: true, separator: ',' }),
);
expectType<EnumSchema<'r' | readonly 'r'[], number>>(
  enumSchema(defineFlags(['r']), { accept: 'key', many: true }),
);
expectType<EnumSchema<1n | '1', 1n>>(enumSchema(defineEnum({ A: 1n }), { bigint: 'string' }));
expectType<Record<string, unknown>>(
  toJsonSchema(Status, { target: 'openapi-3.0', varnames: true }),
);

expectAssignable<StandardSchemaV1<Name, 0 | 1>>(enumSchema(Status, { accept: 'key' }));
expectAssignable<StandardJSONSchemaV1<Name, 0 | 1>>(enumSchema(Status, { accept: 'key' }));
expectNotAssignable<EnumSchema<0 | 1, 0 | 1>>(enumSchema(Status, { nullable: true }));

// @ts-expect-error a stray default
enumSchema(Status, { default: 2 });
// @ts-expect-error null needs nullable
enumSchema(Status, { default: null });
// @ts-expect-error a list needs many
enumSchema(Status, { default: [0] });
// @ts-expect-error an unknown option
enumSchema(Status, { nullable: true, mnay: true });
// @ts-expect-error an unknown target
toJsonSchema(Status, { target: 'draft-04' });

expectType<EnumSchema<0 | 1 | '' | null, 0 | 1 | null>>(
  enumSchema(Status, { blankAsMissing: true, nullable: true }),
);
// @ts-expect-error a switch, not a value
enumSchema(Status, { blankAsMissing: '' });

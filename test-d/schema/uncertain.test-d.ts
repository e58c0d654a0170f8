import { defineEnum } from 'enumerant';
import { enumSchema, type EnumSchema, type SchemaInput, type SchemaOutput } from 'enumerant/schema';
import { expectNotAssignable, expectType } from 'tsd';

declare const no: boolean;
declare const type: <Type>() => Type;
const Status = defineEnum({ LIVE: 1 });

expectType<EnumSchema<1 | readonly 1[], 1 | 1[]>>(
  enumSchema(Status, no ? { many: true } : undefined),
);

expectType<'LIVE'>(type<SchemaInput<typeof Status, { accept: 'key' }>>());
expectType<1 | null>(type<SchemaOutput<typeof Status, { nullable: true }>>());
expectNotAssignable<SchemaInput<typeof Status, { accept: 'key' }>>(1);
expectNotAssignable<SchemaOutput<typeof Status, { accept: 'key' }>>('LIVE');

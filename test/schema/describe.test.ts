import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import { defineEnum, defineFlags } from 'enumerant';
import { enumSchema, toJsonSchema } from 'enumerant/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

const Status = defineEnum(
  { DRAFT: { value: 0, label: 'Draft', hint: 'Not public' }, LIVE: 1 },
  { name: 'Status', aliases: { NEW: 'DRAFT' } },
);
const openApi = (source, options) => toJsonSchema(source, { target: 'openapi-3.0', ...options });

test('null is in the list for each target', () => {
  const common = { title: 'Status', enum: [0, 1, null] };
  expect(toJsonSchema(Status, { nullable: true })).toEqual({
    ...common,
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: ['integer', 'null'],
  });
  expect(toJsonSchema(Status, { nullable: true, target: 'draft-07' }).$schema).toBe(
    'http://json-schema.org/draft-07/schema#',
  );
  expect(openApi(Status, { nullable: true })).toEqual({
    ...common,
    type: 'integer',
    nullable: true,
  });
  expect(codeOf(() => toJsonSchema(Status, { target: 'draft-04' }))).toBe('INVALID_ARGUMENT');
});

test('names, titles and descriptions are options', () => {
  expect(
    toJsonSchema(Status, { varnames: true, titles: 'label', descriptions: 'hint' }),
  ).toMatchObject({
    'x-enum-varnames': ['DRAFT', 'LIVE'],
    oneOf: [{ const: 0, title: 'Draft', description: 'Not public' }, { const: 1 }],
  });
  expect(openApi(Status, { descriptions: 'hint' }).oneOf).toEqual([
    { enum: [0], description: 'Not public' },
    { enum: [1] },
  ]);
});

test('a bigint is text or an error, never a rounded number', () => {
  const Big = defineEnum({ A: 2n ** 53n + 1n });
  expect(codeOf(() => toJsonSchema(Big))).toBe('UNREPRESENTABLE');
  expect(openApi(Big, { bigint: 'string' })).toEqual({
    type: 'string',
    enum: ['9007199254740993'],
  });
});

test('a default is written as a client would send it', () => {
  const Mode = defineFlags(['r', 'w']);
  const defaults = [
    [Status, { default: 1 }],
    [Status, { default: [1], many: true, accept: 'key' }],
    [Status, { default: null, nullable: true }],
    [Mode, { default: 3, many: true, accept: 'key' }],
    [Mode, { default: 3, accept: 'key' }],
  ];
  expect(defaults.map(([source, options]) => toJsonSchema(source, options).default)).toEqual([
    1,
    ['LIVE'],
    null,
    ['r', 'w'],
    undefined,
  ]);
});

test("the output side has values, and accept: 'any' is described by them", () => {
  const { input, output } = enumSchema(Status, { accept: 'key', many: true })['~standard']
    .jsonSchema;
  expect(output({ target: 'openapi-3.0' })).toEqual({
    title: 'Status',
    type: 'array',
    items: { type: 'integer', enum: [0, 1] },
  });
  expect(input({ target: 'draft-07' }).anyOf[0].enum).toEqual(['DRAFT', 'LIVE', 'NEW']);
  expect(codeOf(() => input())).toBe('INVALID_ARGUMENT');
  expect(openApi(Status, { accept: 'any' })).toEqual(openApi(Status));
  const dropping = enumSchema(defineFlags(['r', 'w'], { unknownBits: 'drop' }), { many: true });
  expect(dropping['~standard'].jsonSchema.output({ target: 'openapi-3.0' })).toEqual({
    type: 'integer',
    minimum: 0,
    maximum: 3,
  });
});

test('strict Ajv and the validator agree in the exact modes', () => {
  const primitive = fc.oneof(
    fc.integer({ min: -1, max: 17 }),
    fc.boolean(),
    fc.constantFrom(
      0.5,
      '',
      ' ',
      'a,',
      ', K0',
      ' ,K0',
      'K0  K1',
      'a',
      'a.b',
      'a,b',
      'axb',
      '1',
      '2',
      '3',
      'K0',
      'K1',
      'K0,K1',
      'a,1',
      '(',
      'a,(',
    ),
  );
  const enums = fc
    .uniqueArray(primitive, { minLength: 1, maxLength: 5 })
    .map((values) =>
      defineEnum(Object.fromEntries(values.map((value, index) => [`K${index}`, value]))),
    );
  const flags = fc
    .tuple(
      fc.subarray([1, 2, 4, 8], { minLength: 1 }),
      fc.constantFrom(Number, BigInt),
      fc.constantFrom('throw', 'drop', 'keep'),
    )
    .map(([bits, type, unknownBits]) =>
      defineFlags(Object.fromEntries(bits.map((bit, index) => [`K${index}`, type(bit)])), {
        unknownBits,
      }),
    );
  const options = fc
    .tuple(
      fc.constantFrom('value', 'key'),
      fc.boolean(),
      fc.constantFrom(
        {},
        { many: true },
        { many: true, separator: ',' },
        { many: true, separator: ' ' },
      ),
      fc.boolean(),
      fc.constantFrom({}, { titles: 'key' }),
    )
    .map(([accept, nullable, many, blankAsMissing, titles]) => ({
      blankAsMissing,
      accept,
      nullable,
      bigint: 'string',
      ...many,
      ...titles,
    }));
  const inputs = fc.array(
    fc.oneof(
      primitive,
      fc.array(primitive, { maxLength: 2 }),
      fc.constantFrom(null, [null], {}, [[1]], '1,2', '1,3'),
    ),
    { minLength: 40, maxLength: 40 },
  );
  const checkers = {
    'draft-2020-12': new Ajv2020({ strict: true }),
    'draft-07': new Ajv({ strict: true }),
    'openapi-3.0': new Ajv({ strict: true }),
  };

  fc.assert(
    fc.property(
      fc.oneof(enums, flags),
      options,
      fc.constantFrom(...Object.keys(checkers)),
      inputs,
      (source, given, target, samples) => {
        const passesAjv = checkers[target].compile(toJsonSchema(source, { ...given, target }));
        const { validate } = enumSchema(source, given)['~standard'];
        for (const input of samples)
          expect([input, passesAjv(input)]).toEqual([input, !validate(input).issues]);
      },
    ),
  );
});

// Spoils one part of a good call at a time. The call may still succeed, but may throw only an EnumError.
import * as main from 'enumerant';
import * as model from 'enumerant/model';
import * as schema from 'enumerant/schema';
import * as storage from 'enumerant/storage';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const { EnumError, ...functions } = { ...main, ...model, ...schema, ...storage };
const { defineEnum, defineFlags, enumAttribute, snapshot, withEnums } = functions;

const E = defineEnum({ A: { value: 1, hint: 'a' }, B: 2 }, { name: 'E', aliases: { OLD: 'A' } });
const F = defineFlags(['READ', 'WRITE']);
const Post = withEnums(Object, { e: enumAttribute(E, { default: 1 }) });
const [before, after] = [snapshot(E), snapshot(defineEnum({ C: 3 }, { name: 'E' }))];
const columns = [
  {
    table: 't',
    column: 'c',
    schema: 's',
    default: 'C',
    constraint: 'k',
    notNull: true,
    array: false,
    sqlType: 'integer',
  },
];
const schemaOptions = { accept: 'any', many: true, separator: ',', default: [1], titles: 'hint' };
const change = { renames: { A: 'C' }, replacements: { B: 'C' } };

const goodCalls = {
  assertNever: [],
  at: [E, 0],
  auto: [['A', ['B', 5, { hint: 'b' }]], { start: 1, step: 2, map: String }],
  compare: [E],
  defineEnum: [
    { A: { value: 1 } },
    { name: 'E', aliases: { B: 'A' }, attributeDefaults: { n: 1 } },
  ],
  defineFlags: [
    { A: 1, B: 2 },
    { name: 'F', aliases: { C: 'A' }, unknownBits: 'keep' },
  ],
  derive: [E, () => ({ n: 1 })],
  diffSnapshots: [before, after, { renames: change.renames }],
  enumAttribute: [E, { default: [1], many: true, store: 'key', column: 'c', prefix: 'p' }],
  enumCodec: [E, { store: 'key', name: 'C', columns: [{ table: 't', column: 'c' }] }],
  enumPreset: [{ store: 'key' }],
  enumSchema: [E, schemaOptions],
  enumsOf: [Post],
  extend: [E, { C: 3 }, { name: 'X', aliases: { D: 'C' } }],
  findWhere: [E, { hint: 'a' }],
  first: [E],
  formatPlan: [[{ description: 'd', statements: ['SELECT 1'], transaction: 'none' }]],
  helpersOf: [E],
  isEnum: [E],
  labelOf: [E, 1],
  last: [E],
  localize: [E, { locale: 'de', messages: { A: { label: 'a' }, B: 'b' } }],
  mapKeys: [E, 'camel'],
  markEnumsSaved: [new Post()],
  merge: [E, defineEnum(['c']), { name: 'M' }],
  nameOf: [E],
  next: [E, 1, { wrap: true }],
  omit: [E, ['A'], { name: 'O' }],
  pick: [E, ['A'], { name: 'P' }],
  planCreation: [after, { dialect: 'postgres', columns }],
  planMigration: [
    before,
    after,
    { dialect: 'postgres', columns, ...change, vouch: ['v'], revision: 1 },
  ],
  predicates: [E],
  previous: [E, 2, { wrap: true }],
  range: [E, 1, 2],
  snapshot: [defineEnum({ C: 1, B: 2 }), { previous: before, renames: change.renames }],
  sorted: [E, 'key'],
  toJsonSchema: [E, schemaOptions],
  toNativeEnum: [E],
  toOptions: [E, { sort: 'label', carry: 'key' }],
  toRecord: [E, () => 1],
  validateEnums: [new Post()],
  valuesAt: [E, ['A']],
  where: [E, { hint: 'a' }],
  withEnums: [Object, { e: enumAttribute(E) }],
  withMethods: [E, () => ({ one: () => 1 })],
};

const JUNK = [
  ...[undefined, null, true, 0, -1, 1.5, NaN, 1n, '', 'junk', '__proto__', Symbol('junk')],
  ...[{}, { junk: 1 }, Object.create(null), [], [null], [{}], [[]], new Array(1)],
  ...[() => undefined, new Map(), new Set([1]), new Date(0), E, F],
  ...fc.sample(fc.anything({ withBigInt: true, withNullPrototype: true }), 15),
];

const isPlain = (part) =>
  Array.isArray(part) ||
  (part?.constructor === Object &&
    !Object.getOwnPropertyNames(part).some((name) => name[0] === '~'));

/** Copies of the data, each with junk in place of one part. */
function* spoilt(data) {
  for (const [name, part] of Object.entries(data)) {
    for (const other of [...JUNK, ...(isPlain(part) ? spoilt(part) : [])])
      yield Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [name]: other });
  }
}

function strayErrors(action, calls) {
  const found = new Map();
  for (const call of calls) {
    try {
      action(...call);
    } catch (error) {
      if (!(error instanceof EnumError)) found.set(error.stack.split('\n', 3).join(), call);
    }
  }
  return [...found].map(([error, call]) => `${error} for ${fc.stringify(call).slice(-150)}`);
}

test('every function has a call to spoil', () => {
  expect(Object.keys(goodCalls).sort()).toEqual(Object.keys(functions).sort());
});

test.each(Object.entries(goodCalls))('%s throws only EnumError', (name, call) => {
  if (name !== 'assertNever') expect(() => functions[name](...call)).not.toThrow();
  expect(strayErrors(functions[name], spoilt([...call, undefined]))).toEqual([]);
});

const methodsOf = (object) =>
  Object.getOwnPropertyNames(object)
    .filter((name) => name !== 'constructor' && typeof object[name] === 'function')
    .map((name) => [name, object[name]]);

test.each([
  ['an enum', E, 1],
  ['flags', F, 1],
  ['a codec', functions.enumCodec(E, { store: 'key' }), 1],
  ['a codec of flags', functions.enumCodec(F), 1],
  ['texts', functions.localize(E, { locale: 'de', messages: {} }), 1],
  ['texts from a translator', functions.localize(E, { locale: 'de', t: String }), 1],
  ['a JSON Schema converter', functions.enumSchema(E)['~standard'].jsonSchema, {}],
  [
    'what functions return',
    {
      compare: functions.compare(E),
      preset: functions.enumPreset({}),
      new: (...input) => new Post(...input),
    },
    E,
  ],
])('the methods of %s throw only EnumError', (_, object, good) => {
  const calls = [
    ...JUNK.flatMap((junk) => [[junk], [junk, junk], [good, junk], [junk, good], [good, {}, junk]]),
  ];
  const methods = methodsOf(object);
  expect(methods).not.toEqual([]);
  expect(
    methods.flatMap(([name, method]) =>
      strayErrors(method, calls).map((error) => `${name}: ${error}`),
    ),
  ).toEqual([]);
});

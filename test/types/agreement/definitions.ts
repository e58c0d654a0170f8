// Source text for enums and flags of every kind.
import { oneOf, someOf } from './random.js';
import { run } from './runtime.js';
import {
  argument,
  asAny,
  either,
  list,
  literal,
  nameList,
  object,
  options,
  variable,
} from './syntax.js';

// The pools are small, so that the two sides of a union often overlap.
const KEYS = ['A', 'B_TWO', 'cThree', 'D', 'user.created'];
const OTHER_KEYS = ['X', 'Y_TWO', 'z'];
const NUMBERS = ['0', '1', '2', '-1', '2.5'];
const STRINGS = ['"a"', '"b"', '"A"', '"1"', '""'];
const MIXED = ['1', '"a"', '1n', '2n', 'true', 'false', '"1"'];
const OTHER_VALUES = ['70', '"x"', '90n'];
const BITS = ['1', '2', '4', '8'];
const BIG_BITS = BITS.map((bit) => `${bit}n`);

const someKeys = (pool = KEYS) => someOf(pool, oneOf(1, 2, 3, 3));
const names = (pool = KEYS) => list(someKeys(pool).map(literal));

function members(
  pool = oneOf(NUMBERS, STRINGS, MIXED),
  keys = someKeys(),
  entry = (value) => value,
) {
  const values = someOf(pool, keys.length);
  return object(keys.map((key, index) => [literal(key), entry(values[index])]));
}

function record(value) {
  const some = someOf(
    ['size: 1', 'size: "big"', 'label: "Text"', 'on: true', 'tags: ["t"]', 'act: () => 1'],
    1,
  );
  return `{ ${[...oneOf([`value: ${value}`], [`value: ${value}`], []), `code: ${value}`, ...some].join(', ')} }`;
}

const records = (keys = someKeys()) => members(undefined, keys, record);
const spread = (source) => `...(${oneOf('maybe', 'perhaps')} ? ${source} : {})`;
const withConditional = (always, extra) =>
  `{ ...${always}, ${spread(oneOf(extra, `${extra} as const`))} }`;
const aliases = { aliases: ['{ OLD: "A" }', '{ OLD: "D", has: "A" }'] };

export const autoCall = () =>
  `auto(${oneOf(
    () => nameList(KEYS),
    () => variable(names(), 'string[]'),
    () =>
      `["A", ["B_TWO", ${oneOf(argument(['7', '20']), '{ code: 1 }', '(n: number) => `n${n}`')}], "D"]`,
    '["A", ...(maybe ? ["B_TWO"] as const : []), "D"]',
  )}${options({ start: ['1', '-3'], step: ['2', '10'], map: ['((n: number) => `#${n}`)', '((n: number) => n * 2)'] })})`;

/** The arguments of `defineEnum`, by kind. */
const enumArguments = {
  primitives: () => members(),
  records: () => records(),
  'records beside primitives': () =>
    members(MIXED, someKeys(), (value) => oneOf(value, record(value))),
  'class instances': () =>
    members(NUMBERS, someKeys(), (value) => `new Planet(${value}, "c${value}")`),
  list: () => names(),
  'list of any form': () => nameList(KEYS),
  'native enum': () => oneOf('Native', 'Counted'),
  auto: autoCall,
  aliases: () => members(undefined, ['A', 'D']) + options({ ...aliases, name: ['"Named"'] }),
  'conditional aliases': () =>
    `${members(undefined, ['A', 'D'])}, { aliases: ${oneOf(`{ ${spread('{ OLD: "A" } as const')} }`, `{ OLD: ${either('"A"', '"D"')} }`)} }`,
  attributeDefaults: () =>
    records() + options({ attributeDefaults: ['{ size: 0 }', '{ on: false, extra: "e" }'] }),
  duplicates: () =>
    `{ A: 1, B_TWO: ${oneOf('1', either('1', '2'))}, D: 2 }, { duplicates: "alias" }`,
  'names of helpers': () =>
    members(undefined, ['A', ...someOf(['keys', 'size', 'has', 'from', 'name'], 2)]),
  'integer-like keys': () =>
    oneOf(
      '{ 1: "one", one: 1 }',
      '{ 2: "a", 1: "b", A: 0 }',
      '{ 404: 1, "500": { code: 2 } }',
      '["2", "1"]',
    ),
  wide: () =>
    oneOf(
      () => variable(members(NUMBERS), 'Record<string, number>'),
      () => variable(names(), 'string[]'),
      () => variable(members()),
      () =>
        variable(
          members(NUMBERS, someKeys(), (value) => `{ value: ${value}, code: "c${value}" }`),
          'Record<string, { value: number; code: string }>',
        ),
    ),
  'union of definitions': () =>
    either(oneOf(members, records, names), oneOf(members, records, names)),
  'conditional members': () =>
    withConditional(`${oneOf(members, records)} as const`, members(OTHER_VALUES, ['X'])),
  'conditional values': () =>
    `{ A: ${either('1', oneOf('2', '"a"', record('3')))}, D: { value: ${either('7', oneOf('8', 'undefined'))} } }`,
  'conditional attributes': () =>
    `{ A: { value: 1, ${spread('{ size: 1 }')} }, D: { code: ${either('"d"', 'undefined')}, size: ${either('2', '"big"')} } }${options({ attributeDefaults: ['{ size: 0, code: null }'] })}`,
  any: () =>
    `JSON.parse(${literal(oneOf('{"A":1,"D":"d"}', '["A","D"]', '{"A":{"value":1,"code":"a"}}'))})`,
};

export const defineEnumCall = (kind = oneOf(...Object.keys(enumArguments))) =>
  `defineEnum(${enumArguments[kind]()})`;

const addition = () =>
  oneOf(
    () => members(OTHER_VALUES, someKeys(OTHER_KEYS)),
    () => members(OTHER_VALUES, someKeys(OTHER_KEYS), record),
    () => nameList(OTHER_KEYS),
    () => either('{ X: 70 }', '{ z: "x" }'),
    () => withConditional('{ z: "x" } as const', '{ X: 70 }'),
    () => variable('{ X: 70 }', 'Record<string, number>'),
    asAny('{ X: 70 }'),
  );
const named = () => options({ name: ['"Made"'] });

/** The functions that make an enum from another. */
export const compositions = {
  extend: ({ E, keys }) =>
    `extend(${E}, ${addition()}${options({ name: ['"Made"'], aliases: keys.map((key) => `{ FORMER: ${literal(key)} }`) })})`,
  merge: ({ E }) =>
    `merge(${E}, ${oneOf(`defineEnum(${addition()})`, either('defineEnum({ X: 70 })', 'defineEnum(["z"], { aliases: { ZED: "z" }, attributeDefaults: { size: 9 } })'))}${named()})`,
  pick: ({ E, keys }) => `pick(${E}, ${nameList(keys)}${named()})`,
  omit: ({ E, keys }) => `omit(${E}, ${nameList(keys)}${named()})`,
  derive: ({ E }) =>
    `derive(${E}, (member) => (${oneOf(
      '{ twice: member.ordinal * 2, own: member.value }',
      '{ code: member.key }',
      'member.ordinal === 0 ? { code: [0], size: null } : {}',
      '{ size: maybe ? "derived" : undefined }',
      `{ ${spread('{ code: null }')} }`,
      asAny('{ code: null }'),
    )}))`,
  withMethods: ({ E }) =>
    `withMethods(${E}, (source) => (${oneOf(
      '{ head: () => first(source) }',
      '{ values: () => "own" }',
      either('{ head: () => 1 }', '{ tail: () => 2 }'),
      `{ head: () => 1, ${spread('{ tail: () => 2 }')} }`,
    )}))`,
};

/** Takes the keys from a trial run, so the base must need no variables. */
function compose(E, name = oneOf(...Object.keys(compositions))) {
  const keys = run([], `helpersOf(${E}).keys()`).flatMap(({ result = ['A'] }) => result);
  return compositions[name]({ E, keys: [...new Set(keys)] });
}

const simple = () =>
  defineEnumCall(oneOf('primitives', 'records', 'list', 'duplicates', 'conditional members'));
const union = () => either(simple(), simple());

export const enumKinds = [
  ...Object.keys(enumArguments).map((kind) => () => defineEnumCall(kind)),
  ...Object.keys(compositions).map((name) => () => compose(oneOf(simple, simple, union), name)),
  () => compose(compose(simple())),
  union,
  () => either(defineEnumCall(), defineEnumCall()),
  () => either(simple(), `defineEnum(${members(OTHER_VALUES, someKeys(OTHER_KEYS))})`),
];

const bits = (keys = someKeys()) => members(oneOf(BITS, BITS, BIG_BITS), keys);
const flagsArguments = [
  () =>
    bits(['A', 'D', oneOf('cThree', 'all', 'has', '1')]) +
    options({ ...aliases, unknownBits: ['"drop"', '"keep"'] }),
  () => nameList(KEYS),
  () =>
    oneOf(
      'Counted',
      () => variable(names(), 'string[]'),
      () => variable(members(BITS), 'Record<string, number>'),
      () => asAny(bits()),
    ),
  () =>
    oneOf(either(bits(), oneOf(bits, names)), withConditional('{ A: 1 } as const', '{ X: 16 }')),
];

export const defineFlagsCall = () => `defineFlags(${oneOf(...flagsArguments)})`;

export const flagsKinds = [
  ...flagsArguments.map((generate) => () => `defineFlags(${generate()})`),
  // No set could be passed to a union of numbers and bigints.
  () => either(`defineFlags(${members(BITS)})`, `defineFlags(${oneOf(members(BITS), names)})`),
];

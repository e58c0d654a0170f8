// Source text for a call of each function. A generator gets a subject: see cases.ts.
import { autoCall, compositions, defineEnumCall, defineFlagsCall } from './definitions.js';
import { oneOf, someOf } from './random.js';
import {
  argument,
  asAny,
  either,
  list,
  literal,
  nameList,
  object,
  options,
  properties,
  variable,
} from './syntax.js';

const BOOLEANS = ['true', 'false'];
const quoted = (...texts) => texts.map(literal);
const each = (names, generate) =>
  Object.fromEntries(names.map((name) => [name, (subject) => generate(subject, name)]));
const prefixed = (prefix, generators) =>
  Object.fromEntries(
    Object.entries(generators).map(([name, generate]) => [`${prefix}.${name}`, generate]),
  );

/** A new enum, or what one of its helpers says about it. */
const probe = (made) =>
  oneOf(
    made,
    made,
    `helpersOf(${made}).${oneOf('members', 'members', 'pairs', 'keys', 'toObject')}()`,
  );

/** The input as the guard narrows it, in whichever branch is taken. */
function narrowed(guard, sources) {
  const one = () => `${oneOf(...sources, '"stranger"', '99')} as const`;
  const input = oneOf(
    () => variable(either(one(), either(one(), one()))),
    () =>
      variable(`${oneOf(...sources)} as ${oneOf('unknown', 'string | number | bigint | boolean')}`),
  );
  return `${guard}(${input}) ? { accepted: ${input} } as const : { refused: ${input} } as const`;
}

const pattern = ({ contents }) =>
  oneOf(properties(contents), properties(contents), '(member) => member.ordinal > 0');
const rowOptions = () => options({ carry: quoted('key', 'value'), sort: quoted('label', 'key') });
const localized = ({ E, keys }) =>
  `localize(${E}, { locale: "en", ${oneOf(`messages: { ${literal(oneOf(...keys))}: "Text" }`, 'messages: {}', 't: (key) => key')} })`;
const handlers = (keys) =>
  object(
    keys.map((key, index) => [literal(key), oneOf('(value) => value', `() => ${index} as const`)]),
  );

const enumHelpers = {
  ...each(
    ['keys', 'values', 'pairs', 'members', 'toObject'],
    ({ helpers }, name) => `${helpers}.${name}()`,
  ),
  ...each(
    ['from', 'tryFrom', 'tryKeyOf', 'tryMember', 'coerce', 'tryCoerce', 'fromKey', 'tryFromKey'],
    ({ helpers, input }, name) => `${helpers}.${name}(${input()})`,
  ),
  ...each(['keyOf', 'member'], ({ helpers, value }, name) => `${helpers}.${name}(${value()})`),
  ...each(['by', 'tryBy'], ({ helpers, contents, attributes }, name) => {
    const attribute = oneOf(...attributes, undefined);
    return (
      attribute && `${helpers}.${name}(${literal(attribute)}, ${argument(contents[attribute])})`
    );
  }),
  size: ({ E }) => `helpersOf(${E}).size`,
  has: ({ helpers, values }) => narrowed(`${helpers}.has`, values),
  hasKey: ({ helpers, keys }) => narrowed(`${helpers}.hasKey`, quoted(...keys, 'OLD')),
  match: ({ helpers, keys, value, input, hasUnusedKeys }) =>
    oneOf(true, false) && !hasUnusedKeys
      ? `${helpers}.match(${value()}, ${handlers(keys)})`
      : `${helpers}.match(${input()}, ${handlers(someOf(keys, 1))}, () => null)`,
  iterator: ({ helpers }) => `[...${helpers}]`,
  '~standard': ({ helpers, input }) => `${helpers}["~standard"].validate(${input()})`,
};

const flagsHelpers = {
  ...each(['keys', 'values', 'pairs'], ({ helpers }, name) => `${helpers}.${name}()`),
  ...each(['all', 'none'], ({ E }, name) => `helpersOf(${E}).${name}`),
  ...each(
    ['complement', 'split', 'format'],
    ({ helpers, flag }, name) => `${helpers}.${name}(${flag()})`,
  ),
  ...each(
    ['combine', 'intersect', 'remove', 'toggle', 'includes', 'includesAny'],
    ({ helpers, flag }, name) => `${helpers}.${name}(${flag()}, ${flag()})`,
  ),
  ...each(
    ['from', 'tryFrom', 'coerce', 'tryCoerce'],
    ({ helpers, input }, name) => `${helpers}.${name}(${input()})`,
  ),
  has: ({ helpers, values }) => narrowed(`${helpers}.has`, values),
};

const toolkit = {
  defineEnum: () => probe(defineEnumCall()),
  auto: autoCall,
  ...each(Object.keys(compositions), (subject, name) => probe(compositions[name](subject))),
  ...each(['first', 'last', 'toNativeEnum', 'predicates'], ({ E }, name) => `${name}(${E})`),
  ...each(
    ['next', 'previous'],
    ({ E, value }, name) => `${name}(${E}, ${value()}${options({ wrap: BOOLEANS })})`,
  ),
  ...each(['where', 'findWhere'], (subject, name) => `${name}(${subject.E}, ${pattern(subject)})`),
  at: ({ E }) => `at(${E}, ${oneOf(0, 9)}${options({ wrap: BOOLEANS })})`,
  compare: ({ E, value }) => `compare(${E})(${value()}, ${value()})`,
  range: ({ E, value }) => `range(${E}, ${value()}, ${value()})`,
  sorted: ({ E, attributes }) =>
    `sorted(${E}, ${argument(quoted('key', 'value', undefined, ...attributes))})`,
  valuesAt: ({ E, keys }) => `valuesAt(${E}, ${nameList(keys)})`,
  toRecord: ({ E }) => `toRecord(${E}, (member) => member${oneOf('', '.key', '.value')})`,
  mapKeys: ({ E }) =>
    `mapKeys(${E}, ${oneOf(argument(quoted('snake', 'camel', 'kebab', 'pascal', 'constant')), '(key) => `${key}!`')})`,
  'predicates.is': ({ E, keys, values }) =>
    keys.includes('A') && narrowed(`predicates(${E}).isA!`, values),
  labelOf: ({ E, value }) => `labelOf(${E}, ${value()})`,
  toOptions: ({ E }) => `toOptions(${E}${rowOptions()})`,
  localize: localized,
  ...prefixed('localize', {
    label: (subject) => `${localized(subject)}.label(${subject.value()})`,
    text: (subject) => `${localized(subject)}.text(${subject.value()}, "code")`,
    options: (subject) => `${localized(subject)}.options(${rowOptions().slice(2)})`,
    ...each(
      ['fromLabel', 'tryFromLabel'],
      (subject, name) => `${localized(subject)}.${name}(${oneOf('"Text"', '"A"')})`,
    ),
  }),
};

const stores = ({ isFlags, attributes }) =>
  isFlags
    ? quoted('value')
    : [
        ...quoted('value', 'key', 'key', 'ordinal'),
        ...attributes.filter((name) => name === 'code').map(() => '{ attribute: "code" }'),
      ];
const storage = (subject) => ({
  store: stores(subject),
  onUnknown: ['(() => "lost" as const)', '(() => undefined)', subject.values[0]],
});
const codec = (subject) => `enumCodec(${subject.E}${options(storage(subject))})`;
const storable = (subject) => oneOf(subject.E, subject.E, () => codec(subject));
const stored = ({ input }) => oneOf(input, input, '0', 'null', either('null', '0'));
const schemaChoices = ({ values }) => ({
  accept: quoted('value', 'key', 'any'),
  nullable: BOOLEANS,
  many: BOOLEANS,
  blankAsMissing: BOOLEANS,
  default: values,
});
const target = () =>
  `{ dialect: ${argument(quoted('postgres', 'sqlite'))}, columns: [{ table: "t", column: "c" }] }`;
const twoSnapshots = ({ E }) =>
  `snapshot(${E}), snapshot(defineEnum({ ...helpersOf(${E}).toObject(), NEW: 64 } as any))`;

function column(subject, name) {
  const table = name.replace('EnumColumn', 'Table');
  const built = `${name}("c", ${storable(subject)}${options({ ...storage(subject), array: BOOLEANS })})`;
  const { input } = subject;
  const field = variable(`${table}("t", { c: ${built} }).c`);
  // Drizzle declares this result as `unknown`, and gives rows the column's data type.
  return `${field}.mapFromDriverValue(${oneOf(input, '0', list([input()]), '"[0]"')}) as (typeof ${field})["_"]["data"]`;
}

const forEither = {
  helpersOf: ({ E }) => `helpersOf(${E})`,
  nameOf: ({ E }) => `nameOf(${E})`,
  isEnum: ({ E }) => {
    const input = variable(either(E, '"stranger"'));
    return `isEnum(${input}) ? helpersOf(${input}).values() : [${input}].length`;
  },
  ...prefixed(
    'Object',
    each(['keys', 'values', 'entries'], ({ E }, name) => `Object.${name}(${E})`),
  ),
  enumSchema: (subject) =>
    `enumSchema(${subject.E}${options(schemaChoices(subject))})["~standard"].validate(${oneOf(subject.input, list([subject.input()]), 'null', 'undefined', '""')})`,
  toJsonSchema: (subject) => `toJsonSchema(${subject.E}${options(schemaChoices(subject))})`,
  enumCodec: codec,
  'enumCodec.encode': (subject) =>
    `${codec(subject)}.encode(${oneOf(subject.value, subject.value, either(subject.value(), 'null'), asAny('null'))})`,
  'enumCodec.decode': (subject) => `${codec(subject)}.decode(${stored(subject)})`,
  snapshot: (subject) => `snapshot(${storable(subject)})`,
  diffSnapshots: (subject) => `diffSnapshots(${twoSnapshots(subject)})`,
  planCreation: ({ E }) => `planCreation(snapshot(${E}), ${target()})`,
  planMigration: (subject) => `planMigration(${twoSnapshots(subject)}, ${target()})`,
  formatPlan: ({ E }) => `formatPlan(planCreation(snapshot(${E}), ${target()}))`,
  ...each(['pgEnumColumn', 'sqliteEnumColumn', 'mysqlEnumColumn'], column),
};

const sharedChoices = {
  nullable: BOOLEANS,
  onInvalid: quoted('null', 'ignore', 'keep'),
  prefix: ['true', '"on"'],
  suffix: ['true', '"now"'],
  predicates: BOOLEANS,
  setters: BOOLEANS,
};

function model(subject, attribute = 'enumAttribute') {
  const given = oneOf(
    () => options({ ...sharedChoices, default: subject.values }),
    () => options({ many: BOOLEANS, default: subject.values, column: quoted('state_cd', 'other') }),
    () => `, ${properties(storage(subject), { column: '"state_cd"' })}`,
  );
  return `withEnums(${oneOf('Object', 'Row')}, { state: ${attribute}(${subject.E}${given}) })`;
}

/** An instance that is new or assigned to, unless another `act` is chosen. */
const instance = (subject, attribute?, ...acts) =>
  `after(new (${model(subject, attribute)})(), (row) => ${oneOf('row', `row.assignState(${subject.input()})`, `row.assignState(${list([subject.input()])})`, ...acts)})`;

const models = {
  withEnums: (subject) => instance(subject),
  enumAttribute: (subject) =>
    `${instance(subject, undefined, 'Object.assign(row, { state_cd: 99 })')}.state${oneOf('', 'Member', 'Member', 'Label', 'Was')}`,
  enumPreset: (subject) => instance(subject, `enumPreset(${properties(sharedChoices)})`),
  enumsOf: (subject) => `enumsOf(${model(subject)})`,
  ...each(['validateEnums', 'markEnumsSaved'], (subject, name) => `${name}(${instance(subject)})`),
  enumScopes: ({ E }) =>
    `enumScopes(${E}, pgTable("t", { c: pgEnumColumn("c", ${E}) }).c${options({ negations: BOOLEANS })})`,
};

export const enumCalls = { ...prefixed('enum', enumHelpers), ...toolkit, ...models, ...forEither };
export const flagsCalls = {
  ...prefixed('flags', flagsHelpers),
  defineFlags: defineFlagsCall,
  ...forEither,
};

export const withoutGenerator = {
  assertNever: 'It always throws.',
  EnumError: 'Its type does not depend on an enum.',
  ...Object.fromEntries(
    ['enumCheck', 'enumOrder', 'enumIn', 'enumNotIn', 'flagsInclude', 'flagsIncludeAny'].map(
      (name) => [name, 'It gives an object of Drizzle’s, whatever the enum.'],
    ),
  ),
};

// What each generic function returns. It takes those of `parameters` that its body mentions.

/** For each parameter, its type and the type parameter that this needs. */
export const parameters = {
  source: ['E', 'E extends AnyEnum'],
  value: ['EnumValue<E>', 'E extends AnyEnum'],
  key: ['EnumKey<E>', 'E extends AnyEnum'],
  other: ['Other', 'Other extends AnyEnum'],
  flags: ['F', 'F extends AnyFlags'],
  set: ['FlagSet<F>', 'F extends AnyFlags'],
  names: ['readonly Name[]', 'Name extends string'],
  definition: ['Definition', 'const Definition extends EnumDefinition'],
  codes: ['Codes', 'const Codes extends Record<string, number>'],
  input: ['Input', 'Input'],
};

/** The arguments that the second package passes. */
export const concreteArguments = `
import { defineEnum, defineFlags } from 'enumerant';
export const definition = { DRAFT: { value: 0, code: 'd' }, IN_REVIEW: { value: 1, code: 'r' } } as const;
export const source = defineEnum(definition, { aliases: { NEW: 'DRAFT' } });
export const codes = { READ: 1, WRITE: 2 } as const;
export const other = defineEnum(['gone']);
export const flags = defineFlags(['read', 'write']);
export declare const value: 0 | 1, key: 'DRAFT' | 'IN_REVIEW', set: number;
export declare const names: readonly ('a' | 'b')[], input: string;
`;

const each = (names, body) =>
  Object.fromEntries(names.split(' ').map((name) => [name, body(name)]));

/** Calls of the methods of `owner`, from their arguments to their names. */
const methods = (prefix, owner, namesByCall) =>
  Object.fromEntries(
    Object.entries(namesByCall).flatMap(([call, names]) =>
      names.split(' ').map((name) => [`${prefix}.${name}`, `${owner}.${name}${call}`]),
    ),
  );

const localized = `localize(source, { locale: 'en', messages: {} })`;
const codec = `enumCodec(source, { store: 'key' })`;
const model = `withEnums(Object, { state: enumAttribute(source, { column: 'stored', store: 'key' }) })`;
const target = `{ dialect: 'sqlite' }`;

const core = {
  ...each(
    'helpersOf nameOf isEnum toNativeEnum first last compare sorted predicates toOptions',
    (name) => `${name}(source)`,
  ),
  ...each('next previous labelOf', (name) => `${name}(source, value)`),
  ...each('pick omit valuesAt', (name) => `${name}(source, [key])`),
  ...each('where findWhere', (name) => `${name}(source, { key })`),
  ...each('defineEnum defineFlags auto', (name) => `${name}(names)`),
  'defineEnum.definition': 'defineEnum(definition)',
  'defineEnum.from': 'defineEnum(names).from(input)',
  'defineEnum.first': 'first(defineEnum(definition))',
  'defineEnum.extend': 'extend(defineEnum(definition), { UNKNOWN: -1 })',
  'defineFlags.values': 'defineFlags(names).values()',
  'defineFlags.codes': 'helpersOf(defineFlags(codes)).pairs()',
  'withMethods.definition': 'withMethods(defineEnum(definition), () => ({ one: () => 1 }))',
  ...methods('defineEnum', 'defineEnum(definition)', {
    '()': 'keys values pairs members toObject',
  }),
  'helpersOf.flags': 'helpersOf(flags)',
  assertNever: '[assertNever(input as never)]',
  EnumError:
    '[input as unknown].find((thrown): thrown is EnumError => thrown instanceof EnumError)',
  at: 'at(source, 0, { wrap: true })',
  range: 'range(source, value, value)',
  toRecord: 'toRecord(source, (member) => member)',
  mapKeys: `mapKeys(source, 'camel')`,
  extend: 'extend(source, { UNKNOWN: -1 })',
  merge: 'merge(source, other)',
  derive: 'derive(source, (member) => ({ twice: member.ordinal * 2 }))',
  withMethods: 'withMethods(source, (self) => ({ head: () => first(self) }))',
  localize: localized,
  ...methods('localize', localized, {
    '(value)': 'label',
    "(value, 'code')": 'text',
    "({ carry: 'key' })": 'options',
    '(input)': 'fromLabel tryFromLabel',
  }),
  ...methods('enum', 'helpersOf(source)', {
    '': 'size',
    '()': 'keys values pairs members toObject',
    '(value)': 'keyOf member',
    '(key)': 'fromKey tryFromKey',
    '(input)': 'from tryFrom coerce tryCoerce tryKeyOf tryMember',
    "('code' as never, input)": 'by tryBy',
    '(value, {}, (unhandled) => unhandled)': 'match',
  }),
  'enum.has': '((given: unknown) => (helpersOf(source).has(given) ? given : undefined))(input)',
  'enum.hasKey':
    '((given: unknown) => (helpersOf(source).hasKey(given) ? given : undefined))(input)',
  'enum.iterator': '[...helpersOf(source)]',
  'enum.~standard': `helpersOf(source)['~standard'].validate(input)`,
  ...methods('flags', 'helpersOf(flags)', {
    '': 'all none',
    '()': 'keys values pairs',
    '(set)': 'complement split format',
    '(set, set)': 'combine intersect remove toggle includes includesAny',
    '(input)': 'has from tryFrom coerce tryCoerce',
  }),
};

const column = `pgTable('t', { c: pgEnumColumn('c', source) }).c`;
const flagsColumn = `pgTable('t', { c: pgEnumColumn('c', flags) }).c`;

/** By entry, since two entries can export one name. */
export const bodies = {
  '': core,
  '/schema': {
    enumSchema: `enumSchema(source, { accept: 'key', many: true, nullable: true })`,
    'enumSchema.flags': 'enumSchema(flags)',
    toJsonSchema: 'toJsonSchema(source)',
  },
  '/storage': {
    enumCodec: codec,
    'enumCodec.flags': 'enumCodec(flags)',
    ...methods('enumCodec', codec, { '(value)': 'encode', '(input)': 'decode' }),
    snapshot: 'snapshot(source)',
    diffSnapshots: 'diffSnapshots(snapshot(source), snapshot(other))',
    planCreation: `planCreation(snapshot(source), ${target})`,
    planMigration: `planMigration(snapshot(source), snapshot(other), ${target})`,
    formatPlan: `formatPlan(planCreation(snapshot(source), ${target}))`,
  },
  '/model': {
    withEnums: model,
    ...methods('withEnums', `new (${model})()`, {
      '': 'state stored stateLabel stateMember stateChanged stateWas assignState',
    }),
    enumAttribute: 'enumAttribute(source, { nullable: true })',
    enumPreset: 'enumPreset({ prefix: true })(source, { many: true })',
    enumsOf: `enumsOf(${model})`,
    ...each('validateEnums markEnumsSaved', (name) => `${name}(new (${model})())`),
  },
  '/globals': methods('Object', 'Object', { '(source)': 'keys values entries' }),
  '/drizzle': {
    ...each('pgEnumColumn sqliteEnumColumn mysqlEnumColumn', (name) => `${name}('c', source)`),
    ...each('enumCheck enumOrder', (name) => `${name}(${column})`),
    ...each('enumIn enumNotIn', (name) => `${name}(${column}, [value])`),
    ...each('flagsInclude flagsIncludeAny', (name) => `${name}(${flagsColumn}, set)`),
    enumScopes: `enumScopes(source, ${column})`,
  },
  '/typeorm': {
    enumColumn: 'enumColumn(source)',
    enumSubscriber: '[source, enumSubscriber()] as const',
    enumScopes: 'enumScopes(enumColumn(source))',
    enumOrder: `enumOrder(enumColumn(source), 'row.state')`,
    ...each('enumIn enumNotIn', (name) => `${name}(enumColumn(source), [value])`),
    ...each('flagsInclude flagsIncludeAny', (name) => `${name}(enumColumn(flags), set)`),
  },
  '/mongoose': { enumPlugin: 'enumPlugin({ state: enumAttribute(source) })' },
};

export const ORM_ENTRIES = ['/drizzle', '/typeorm', '/mongoose'];
export const PLAIN_ENTRIES = Object.keys(bodies).filter((path) => !ORM_ENTRIES.includes(path));

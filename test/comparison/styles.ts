// One enum, `Level`, in each way of writing it. Every source exports `Level` and `LevelKey`.
const numbers = { LOW: 1, MID: 2, HIGH: 3 };
const texts = { LOW: 'low', MID: 'mid', HIGH: 'high' };

const comments = { LOW: '/** The least. */', MID: '/** @deprecated Use HIGH. */', HIGH: '' };

const membersOf = (values, write) =>
  Object.entries(values)
    .map(([key, value]) => `\n${comments[key]}\n${write(key, JSON.stringify(value))},`)
    .join('');
const property = (key, value) => `${key}: ${value}`;
const record = (key, value) => `${key}: { value: ${value}, label: 'A label' }`;

const native = (values) => ({
  values,
  source: `export enum Level {${membersOf(values, (key, value) => `${key} = ${value}`)}}
export type LevelKey = keyof typeof Level;`,
});

const asConst = (values) => ({
  values,
  source: `/** @enum */
export const Level = {${membersOf(values, property)}} as const;
export type Level = (typeof Level)[keyof typeof Level];
export type LevelKey = keyof typeof Level;`,
});

const defined = (values, definition) => ({
  values,
  definition,
  source: `import { defineEnum, type EnumKey, type EnumValue } from 'enumerant';
/** @enum */
export const Level = defineEnum(${definition});
export type Level = EnumValue<typeof Level>;
export type LevelKey = EnumKey<typeof Level>;`,
});

export const plainStyles = {
  'native-numbers': native(numbers),
  'native-texts': native(texts),
  'const-numbers': asConst(numbers),
  'const-texts': asConst(texts),
};

export const definedStyles = {
  numbers: defined(numbers, `{${membersOf(numbers, property)}}`),
  texts: defined(texts, `{${membersOf(texts, property)}}`),
  records: defined(numbers, `{${membersOf(numbers, record)}}`),
  list: defined({ LOW: 'LOW', MID: 'MID', HIGH: 'HIGH' }, `['LOW', 'MID', 'HIGH']`),
};

export const styles = { ...plainStyles, ...definedStyles };

/** A file for each style, named after it. */
export const filesOf = (chosen, write = ({ source }) => source, ending = '.ts') =>
  Object.fromEntries(
    Object.entries(chosen).map(([name, style]) => [name + ending, write(style, name)]),
  );

/** The manual's cure for tools that cannot read a call: a named definition, and types made from it. */
export const namedStyles = Object.fromEntries(
  Object.entries(definedStyles).map(([name, { values, definition }]) => {
    const key = name === 'list' ? '(typeof levels)[number]' : 'keyof typeof levels';
    const entry = name === 'list' ? key : `(typeof levels)[${key}]`;
    const source = `import { defineEnum } from 'enumerant';
/** @enum */
export const levels = ${definition} as const;
export const Level = defineEnum(levels);
export type Level = ${entry}${name === 'records' ? "['value']" : ''};
export type LevelKey = ${key};`;
    return [`named-${name}`, { values, source }];
  }),
);

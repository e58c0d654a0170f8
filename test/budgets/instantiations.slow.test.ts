import { join } from 'node:path';
import ts from 'typescript59';
import { expect, test } from 'vitest';
import { compilerOptions, messageOf } from '../support/compiler.js';
import { scratch } from '../support/files.js';
import budgets from './instantiations.json';

const file = join(scratch('instantiations'), 'main.ts');
const parsed = new Map();

function countInstantiations(source) {
  const host = ts.createCompilerHost(compilerOptions);
  const { getSourceFile } = host;
  host.getSourceFile = (name, options) => {
    if (name === file) return ts.createSourceFile(name, source, options);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, options));
    return parsed.get(name);
  };
  const program = ts.createProgram([file], compilerOptions, host);
  expect(program.getSemanticDiagnostics(program.getSourceFile(file)).map(messageOf)).toEqual([]);
  return program.getInstantiationCount();
}

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));
const asValue = (value) => value;
const asRecord = (value) => `{ value: ${value}, label: 'L${value}', odd: ${value % 2 === 1} }`;
const definition = (serial, size, entry) =>
  `{ ${times(size, (index) => `K${serial}_${index}: ${entry(serial * size + index)}`)} } as const`;

/** Enums that each get a member read, the key of a value, and the list of values. */
const enums = (
  count,
  size,
  entry,
  [header, keyOf, values] = ["import { defineEnum } from 'enumerant';", 'keyOf', 'values()'],
) =>
  header +
  times(count, (serial) => {
    const name = `E${serial}`;
    return `const ${name} = defineEnum(${definition(serial, size, entry)});
      export const a${serial} = ${name}.K${serial}_1, b${serial} = ${name}.${keyOf}(${serial * size + 2}), c${serial} = ${name}.${values};`;
  }).join('\n');
const enumPlus = ["import { Enum as defineEnum } from 'enum-plus';", 'key', 'values'];

const calls = {
  auto: `auto([${times(100, (index) => `'N${index}'`)}])`,
  defineFlags: `defineFlags([${times(50, (index) => `'N${index}'`)}]).split(1)`,
  first: 'first(E)',
  last: 'last(E)',
  at: 'at(E, 1)',
  next: 'next(E, 1)',
  previous: 'previous(E, 1)',
  compare: 'compare(E)(1, 2)',
  range: 'range(E, 1, 2)',
  sorted: "sorted(E, 'label')",
  where: 'where(E, { odd: true })',
  findWhere: 'findWhere(E, { odd: true })',
  valuesAt: "valuesAt(E, ['K0_1'])",
  toRecord: 'toRecord(E, ({ label }) => label)',
  mapKeys: "mapKeys(E, 'camel').k01",
  extend: 'extend(E, { X: -1 }).values()',
  merge: 'merge(E, defineEnum({ X: -1 })).values()',
  pick: "pick(E, ['K0_1']).values()",
  omit: "omit(E, ['K0_1']).values()",
  derive: 'derive(E, ({ label }) => ({ upper: label.toUpperCase() })).member(1).upper',
  withMethods: 'withMethods(E, () => ({ one: () => 1 })).one()',
  predicates: 'predicates(E).isK01(1)',
  labelOf: 'labelOf(E, 1)',
  toOptions: 'toOptions(E)',
  localize: "localize(E, { locale: 'de', messages: { K0_1: 'x' } }).label(1)",
};

const scenarios = {
  '100 enums of 10': enums(100, 10, asValue),
  'one enum of 5,000': enums(1, 5000, asValue),
  '100 enums of 10 records': enums(100, 10, asRecord),
  'one enum of 5,000 records': enums(1, 5000, asRecord),
  ...Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [
      name,
      `import { defineEnum, ${name} } from 'enumerant'; const E = defineEnum(${definition(0, 100, asRecord)}); export const result = ${call};`,
    ]),
  ),
};

const report = (name, count) =>
  process.env.SHOW_FIGURES && process.stdout.write(`instantiations ${name} ${count}\n`);

test.each(Object.keys(scenarios))('%s stays within its budget', (name) => {
  const count = countInstantiations(scenarios[name]);
  report(name, count);
  expect(count).toBeLessThanOrEqual(budgets[name]);
});

test.each([
  [100, 10],
  [1, 5000],
])('%i of %i cost no more than in enum-plus', (count, size) => {
  const theirs = countInstantiations(enums(count, size, asValue, enumPlus));
  report(`enum-plus ${count} of ${size}`, theirs);
  expect(countInstantiations(enums(count, size, asValue))).toBeLessThanOrEqual(theirs);
});

test('the cost grows linearly when every member is involved', () => {
  const [small, large] = [500, 2000].map((size) =>
    countInstantiations(`import { defineEnum } from 'enumerant';
      const E = defineEnum(${definition(0, size, asRecord)}); const value = E.from(1);
      export const all = [E.fromKey(E.keyOf(value)), E.member(value).label, E.pairs()[0][0], E.by('odd', true), E.toObject().K0_1, E.match(value, { K0_1: () => 1 }, () => 0)] as const;`),
  );
  expect(large / small).toBeLessThan(4.2);
});

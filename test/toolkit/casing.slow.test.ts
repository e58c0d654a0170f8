import { defineEnum, labelOf, mapKeys, predicates } from 'enumerant';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEditor } from '../support/compiler.js';
import { codeOf, errorOf } from '../support/errors.js';

const cases = ['snake', 'camel', 'kebab', 'pascal', 'constant'];
const table = {
  HTTP2_OK: ['http2_ok', 'http2Ok', 'http2-ok', 'Http2Ok', 'HTTP2_OK'],
  XMLHttp: ['xml_http', 'xmlHttp', 'xml-http', 'XmlHttp', 'XML_HTTP'],
  v1_beta: ['v1_beta', 'v1Beta', 'v1-beta', 'V1Beta', 'V1_BETA'],
  Größe: ['größe', 'größe', 'größe', 'Größe', 'GRÖSSE'],
  'on hold': ['on_hold', 'onHold', 'on-hold', 'OnHold', 'ON_HOLD'],
  size: ['size', 'size', 'size', 'Size', 'SIZE'],
};
const { errorsOf } = createEditor();
const namesAtRunTime = (key) =>
  cases.map((to) => Object.keys(mapKeys(defineEnum({ [key]: 1 }), to))[0]);

/** Compiles only if the types have these names. */
const compileNames = (rows) =>
  errorsOf(
    `import { defineEnum, mapKeys, predicates } from 'enumerant';` +
      rows
        .map(([key, names]) => {
          const reads = cases.map(
            (to, index) => `mapKeys(E, '${to}')[${JSON.stringify(names[index])}] satisfies 1;`,
          );
          return `{ const E = defineEnum({ ${JSON.stringify(key)}: 1 }); ${reads.join('')} predicates(E)[${JSON.stringify(`is${names[3]}`)}](1); }`;
        })
        .join('\n'),
  );

test('the run time and the types both give the names in the table', () => {
  for (const [key, names] of Object.entries(table)) {
    expect(namesAtRunTime(key)).toEqual(names);
    expect(Object.keys(predicates(defineEnum([key])))).toEqual([`is${names[3]}`]);
  }
  expect(compileNames(Object.entries(table))).toEqual([]);
  expect(compileNames([['A_B', ['ab', 'aB', 'a-b', 'AB', 'A_B']]])).toHaveLength(1);
});

test('they agree on random keys', () => {
  const key = fc
    .string({ unit: fc.constantFrom(...'abXYZ12_- .+ßÖ日'), minLength: 1, maxLength: 7 })
    .filter((text) => text.trim());
  expect(compileNames(fc.sample(key, 120).map((each) => [each, namesAtRunTime(each)]))).toEqual([]);
});

test('two keys that convert to one name are an error', () => {
  const E = defineEnum({ A_B: 1, aB: 2 });
  expect(errorOf(() => mapKeys(E, 'snake')).problem).toBe(
    '"A_B" and "aB" of the enum both become "a_b".',
  );
  expect(codeOf(() => predicates(E))).toBe('DUPLICATE_KEY');
});

test('mapKeys takes a function, and nothing else', () => {
  const E = defineEnum({ A: 1 });
  expect(mapKeys(E, (key) => `$${key}`)).toEqual({ $A: 1 });
  for (const bad of ['title', undefined, () => 1])
    expect(codeOf(() => mapKeys(E, bad))).toBe('INVALID_ARGUMENT');
});

test('a predicate is exact', () => {
  expect([0, '0', 1].map(predicates(defineEnum({ DRAFT: 0, GONE: 1 })).isDraft)).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ['REVIEW_PENDING', 'Review pending'],
  ['reviewPending', 'Review pending'],
  ['in-progress', 'In progress'],
  ['XMLHttp', 'XML http'],
  ['oauth2Token', 'Oauth2 token'],
  ['C++', 'C++'],
  ['A-', 'A-'],
  ['ÜBER_GROSS', 'Über gross'],
  ['_', '_'],
])('%s is labelled %s', (key, label) => {
  expect(labelOf(defineEnum([key]), key)).toBe(label);
});

// A library wraps each function in a generic one, and an app uses it through the emitted declarations.
import { expect, test } from 'vitest';
import { exportsOf, helperNames, load } from './surface.js';
import { bodies, PLAIN_ENTRIES } from './wrappers/bodies.js';
import { expectWrappersToWork } from './wrappers/check.js';

test('a wrapper gives the type of the direct call', () =>
  expectWrappersToWork('typescript7', PLAIN_ENTRIES));

test('every export and helper has a wrapper', () => {
  const paths = Object.keys(load('enumerant/package.json').exports)
    .filter((path) => path !== './package.json')
    .map((path) => path.slice(1));
  const all = Object.assign({}, ...Object.values(bodies));
  expect([
    ...paths.flatMap((path) => exportsOf(path).filter((name) => !bodies[path]?.[name])),
    ...helperNames.filter((name) => !all[name]),
  ]).toEqual([]);
});

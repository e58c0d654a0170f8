import { auto, defineEnum, defineFlags } from 'enumerant';
import { diffSnapshots, enumCodec, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

const E = defineEnum;
const F = defineFlags;
const stored = (store, ...definition) => enumCodec(defineEnum(...definition), { store });
const summarize = (changes) =>
  changes.map(({ type, breaking }) => `${breaking ? '!' : ''}${type}`).join(' ');

/** The changes of the last release, after all earlier ones were locked. */
function lastChanges(releases, renames?) {
  const previous = releases
    .slice(0, -1)
    .reduce(
      (earlier, release) => JSON.parse(JSON.stringify(snapshot(release, { previous: earlier }))),
      undefined,
    );
  return diffSnapshots(previous, snapshot(releases.at(-1)), { renames });
}

test.each([
  ['nothing', '', [E({ A: 1n, B: 2n ** 60n }), E({ A: 1n, B: 2n ** 60n })]],
  ['an addition', 'added', [E({ A: 1 }), E({ A: 1, B: 2 })]],
  ['a reorder', 'reordered', [E({ A: 1, B: 2 }), E({ B: 2, A: 1 })]],
  ['a rename by alias', 'renamed aliases', [E({ A: 1 }), E({ B: 1 }, { aliases: { A: 'B' } })]],
  ['a declared rename', 'renamed', [E({ A: 1 }), E({ B: 1 })], { A: 'B' }],
  ['an undeclared rename', '!reused !removed added', [E({ A: 1 }), E({ B: 1 })]],
  [
    'a rename of a stored key',
    '!renumbered renamed',
    [stored('key', { A: 1 }), stored('key', { B: 1 })],
    { A: 'B' },
  ],
  ['a renumbering of stored keys', '', [stored('key', { A: 1 }), stored('key', { A: 2 })]],
  ['a removal', '!removed', [E({ A: 1, B: 2 }), E({ A: 1 })]],
  ['a merge', '!removed aliases', [E({ A: 1, B: 2 }), E({ A: 1 }, { aliases: { B: 'A' } })]],
  ['a renumbering', '!renumbered', [E({ A: 1 }), E({ A: 2 })]],
  ['a swap', '!swapped reordered', [E(auto(['A', 'B'])), E(auto(['B', 'A']))]],
  [
    'an insertion among ordinals',
    '!renumbered added',
    [stored('ordinal', ['a', 'c']), stored('ordinal', ['a', 'b', 'c'])],
  ],
  ['another store', '!storage', [E({ A: 1 }), stored('key', { A: 1 })]],
  ['an enum made flags', '!storage', [E({ A: 1 }), F({ A: 1 })]],
  ['a wider integer', 'column-type added', [E({ A: 1 }), E({ A: 1, B: 2 ** 31 })]],
  ['text among numbers', '!column-type added', [E({ A: 1 }), E({ A: 1, B: 'b' })]],
  [
    'a reuse, releases later',
    '!reused added',
    [E({ A: 1, B: 2 }), E({ A: 1 }), E({ A: 1, C: 3 }), E({ A: 1, C: 3, D: 2 })],
  ],
  ['a reuse of a number given up', '!reused added', [E({ A: 1 }), E({ A: 2 }), E({ A: 2, B: 1 })]],
  ['a member that comes back', 'added', [E({ A: 1, B: 2 }), E({ A: 1 }), E({ A: 1, B: 2 })]],
  ['a reused bit', '!reused added', [F({ A: 1, B: 2 }), F({ A: 1 }), F({ A: 1, C: 2 })]],
  [
    'a grown combination',
    'added combinations',
    [F({ A: 1, B: 2, ALL: 3 }), F({ A: 1, B: 2, C: 4, ALL: 7 })],
  ],
  [
    'dropping an alias that rows may hold',
    '!aliases',
    [E(['a']), E(['b'], { aliases: { a: 'b' } }), E(['b'])],
  ],
  ...[
    ['pointing the alias of a stored key elsewhere', '!aliases', { A: 1, B: 2 }, { OLD: 'B' }],
    ['dropping the alias of a stored key', '!aliases', { A: 1, B: 2 }, {}],
    ['making the alias of a stored key a member', 'added !aliases', { A: 1, B: 2, OLD: 3 }, {}],
  ].map(([title, expected, members, aliases]) => [
    title,
    expected,
    [
      enumCodec(E({ A: 1, B: 2 }, { aliases: { OLD: 'A' } }), { store: 'key' }),
      enumCodec(E(members, { aliases }), { store: 'key' }),
    ],
  ]),
  [
    'dropping the alias of a number',
    'aliases',
    [E({ A: 1 }, { aliases: { OLD: 'A' } }), E({ A: 1 })],
  ],
  [
    'ordinals kept as an attribute',
    'storage reordered',
    [
      stored('ordinal', ['a', 'b']),
      stored({ attribute: 'id' }, { b: { value: 'b', id: 1 }, a: { value: 'a', id: 0 } }),
    ],
  ],
  [
    'an attribute that differs from the ordinals',
    '!storage',
    [stored('ordinal', ['a']), stored({ attribute: 'id' }, { a: { value: 'a', id: 1 } })],
  ],
])('%s: %s', (_, expected, releases, renames?) => {
  expect(summarize(lastChanges(releases, renames))).toBe(expected);
});

test('says what would happen to rows', () => {
  expect(lastChanges([E(auto(['A', 'C'])), E(auto(['A', 'B', 'C']))])[0]).toEqual({
    type: 'renumbered',
    breaking: true,
    keys: ['C'],
    description: 'C is stored as 2, not 1.',
    effect: 'Rows that hold 1 would silently read as B.',
    advice: 'Undo it, or migrate the rows.',
  });
});

test('refuses a rename that names nothing, or two members as one', () => {
  const releases = [E({ A: 1, B: 2 }), E({ C: 1 })];
  for (const renames of [{ X: 'C' }, { A: 'X' }, { A: 'C', B: 'C' }])
    expect(codeOf(() => lastChanges(releases, renames))).toBe('INVALID_ARGUMENT');
});

test('refuses a damaged or newer snapshot', () => {
  const good = snapshot(E({ A: 1 }));
  const faults = [
    { version: 0 },
    { kind: 'set' },
    { store: 'label' },
    { attribute: 1 },
    { retired: null },
    { aliases: [{ key: 'A' }] },
    { members: [{ key: 'A', stored: { bigint: 'x' } }] },
    { members: [...good.members, ...good.members] },
    { kind: 'flags', members: [{ key: 'A', stored: 0.5 }] },
  ];
  for (const fault of faults)
    expect(codeOf(() => diffSnapshots({ ...good, ...fault }, good))).toBe('INVALID_SNAPSHOT');
  expect(errorOf(() => diffSnapshots(good, { ...good, version: 2 })).resolution).toBe(
    'Upgrade enumerant.',
  );
});

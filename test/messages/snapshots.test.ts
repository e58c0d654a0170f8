import { defineEnum, defineFlags } from 'enumerant';
import { diffSnapshots, enumCodec, snapshot } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { printErrors } from '../support/messages.js';

const of = (...definition) => snapshot(defineEnum(...definition));
const stored = (store, ...definition) => snapshot(enumCodec(defineEnum(...definition), { store }));
const good = of({ A: 1, B: 2 });
const damaged = (fault) => () => diffSnapshots({ ...good, ...fault }, good);
const renaming = (renames) => () => diffSnapshots(good, of({ A: 1, C: 2 }), { renames });

test('the errors and findings of snapshots', async () => {
  const errors = await printErrors({
    'no snapshot': () => diffSnapshots(undefined, good),
    'a newer version': damaged({ version: 2 }),
    'no version': damaged({ version: undefined }),
    'another kind': damaged({ kind: 'set' }),
    'another store': damaged({ store: 'label' }),
    'an attribute beside keys': damaged({ store: 'key', attribute: 'id' }),
    'a member without a form': damaged({ members: [{ key: 'A' }] }),
    'no retired forms': damaged({ retired: undefined }),
    'an alias without a key': damaged({ aliases: [{ alias: 'X' }] }),
    'a member twice': damaged({ members: [...good.members, ...good.members] }),
    'a fraction among flags': damaged({ kind: 'flags', members: [{ key: 'A', stored: 0.5 }] }),
    'a rename from an unknown key': renaming({ X: 'C' }),
    'a rename to an unknown key': renaming({ B: 'X' }),
    'two renames to one key': renaming({ A: 'C', B: 'C' }),
  });
  const findings = [
    [good, of({ B: 1, A: 2, C: 2 ** 31 })],
    [good, of({ A: 3, C: 2 })],
    [good, of({ C: 1, B: 'b' }, { aliases: { A: 'C' } })],
    [good, of({ A: 1 }, { aliases: { B: 'A' } })],
    [good, stored('key', { A: 1, B: 2 })],
    [of(['a']), stored('key', ['a'])],
    [of(['a'], { aliases: { old: 'a' } }), of(['b'], { aliases: { a: 'b' } })],
    [snapshot(defineFlags({ R: 1, W: 2 })), snapshot(defineFlags({ R: 1, W: 2, ALL: 3 }))],
  ]
    .flatMap(([before, after]) => diffSnapshots(before, after))
    .map(({ type, breaking, description, effect, advice }) =>
      [`## ${breaking ? 'breaking' : 'safe'}: ${type}`, description, effect, advice, ''].join('\n'),
    );
  await expect([errors, ...new Set(findings)].join('\n')).toMatchFileSnapshot('snapshots.txt');
});

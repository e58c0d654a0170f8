import { defineEnum, defineFlags } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { enumCodec } from 'enumerant/storage';
import { expect, test } from 'vitest';
import { printErrors } from '../support/messages.js';

const Level = defineEnum(
  { LOW: { value: 1, id: 10, group: 1, tags: [] }, HIGH: { value: 2, group: 1, tags: [] } },
  { name: 'Level' },
);
const Mode = defineFlags(['read', 'write'], { name: 'Mode' });
const storing = (attribute) => () => enumCodec(Level, { store: { attribute } });
const column = { table: 'tasks', column: 'level' };
const inColumn = (changes) => () => enumCodec(Level, { columns: [{ ...column, ...changes }] });

test('the errors of the codec', async () => {
  const errors = await printErrors({
    'an unknown store': () => enumCodec(Level, { store: 'id' }),
    'a store for flags': () => enumCodec(Mode, { store: 'key' }),
    'an attribute for flags': () => enumCodec(Mode, { store: { attribute: 'id' } }),
    'the key as an attribute': storing('key'),
    'a missing attribute': storing('id'),
    'a repeated attribute': storing('group'),
    'an attribute that is no primitive': storing('tags'),
    'values that a column cannot tell apart': () => enumCodec(defineEnum({ A: 1, B: '1' })),
    'an option beside a codec': () => enumAttribute(enumCodec(Level), { store: 'key' }),
    'an unknown stored value': () => enumCodec(Level).decode(7),
    'unknown stored flags': () => enumCodec(Mode).decode(7),
    'a column that was not selected': () => enumCodec(Level).decode(undefined),
    'writing a fallback': () => enumCodec(Level, { onUnknown: 1 }).encode(1),
    'columns that are no list': () => enumCodec(Level, { columns: column }),
    'a blank type': () => enumCodec(Level, { type: '' }),
    'a column without a table': inColumn({ table: undefined }),
    'a constraint that is no name': inColumn({ constraint: true }),
    'a default that is no key': inColumn({ default: 1 }),
    'two defaults': inColumn({ default: ['LOW', 'HIGH'] }),
    'a column listed twice': () => enumCodec(Level, { columns: [column, column] }),
    'an array of flags': () => enumCodec(Mode, { columns: [{ ...column, array: true }] }),
  });
  await expect(errors).toMatchFileSnapshot('storage.txt');
});

import { defineEnum, defineFlags } from 'enumerant';
import { enumCodec } from 'enumerant/storage';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyInput } from '../support/arbitraries.js';
import { codeOf, errorOf } from '../support/errors.js';

const Status = defineEnum(
  { size: 0, LIVE: 20, UNKNOWN: -1 },
  { name: 'Status', aliases: { PUBLISHED: 'LIVE' } },
);
const Names = defineEnum(['live', '02'], { aliases: { published: 'live' } });
const Mode = defineFlags(['r', 'w']);

test.each([
  ['value', [0, 20, null]],
  ['key', ['size', 'LIVE', null]],
  ['ordinal', [0, 1, null]],
])('stores the %s', (store, stored) => {
  const { encode, decode } = enumCodec(Status, { store });
  expect([0, 20, null].map(encode)).toEqual(stored);
  expect(stored.map(decode)).toEqual([0, 20, null]);
});

test.each([
  [Status, 'value', ['20', 20n, '20.00', '20   '], 20],
  [Status, 'key', ['LIVE  ', 'PUBLISHED'], 20],
  [Names, 'value', ['live ', 'published'], 'live'],
  [defineEnum({ NO: false, YES: true }), 'value', [0, '0', 'f', false, 'false', 0n], false],
  [defineEnum({ BIG: 2n ** 53n + 1n }), 'value', ['9007199254740993'], 2n ** 53n + 1n],
  [Mode, 'value', [3, '3', 3n, '3  '], 3],
])('reads what drivers return, case %#', (source, store, stored, value) => {
  expect(stored.map(enumCodec(source, { store }).decode)).toEqual(stored.map(() => value));
});

test.each([
  [Status, 'value', ['LIVE', 'PUBLISHED', '', true, undefined, {}, 7, ' '.repeat(1e6) + 'x']],
  [Status, 'key', [20, 'live', ' LIVE']],
  [Names, 'value', [2, '2']],
  [defineEnum({ BIG: 2n ** 53n }), 'value', [2 ** 53]],
  [Mode, 'value', [4, -1, 'r', '1'.repeat(2000)]],
  [defineFlags(['r'], { unknownBits: 'drop' }), 'value', [3]],
])('is not coerce, case %#', (source, store, strangers) => {
  for (const stored of strangers)
    expect(codeOf(() => enumCodec(source, { store }).decode(stored))).toBe('UNKNOWN_STORED_VALUE');
});

test('names the enum and the stored value', () => {
  expect(errorOf(() => enumCodec(Status).decode(7))).toMatchObject({
    problem: 'The stored value 7 is not in Status.',
    enumName: 'Status',
    input: 7,
  });
});

test('writes are strict, whatever onUnknown says', () => {
  for (const value of ['20', 'LIVE', undefined, 7]) {
    expect(codeOf(() => enumCodec(Status, { onUnknown: -1 }).encode(value))).toBe('UNKNOWN_VALUE');
  }
  expect(codeOf(() => enumCodec(defineFlags(['r'], { unknownBits: 'drop' })).encode(3))).toBe(
    'UNKNOWN_VALUE',
  );
});

test.each([
  [-1, 'FALLBACK_WRITE'],
  [() => 0, 'FALLBACK_WRITE'],
  [() => null, 'FALLBACK_WRITE'],
  [(stored) => ({ stored }), 'UNKNOWN_VALUE'],
  [() => undefined, 'UNKNOWN_VALUE'],
])('the fallback of %s is never written', (onUnknown, code) => {
  const { encode, decode } = enumCodec(Status, { onUnknown });
  const fallback = decode(7);
  expect(codeOf(() => encode(fallback))).toBe(code);
  expect(encode(20)).toBe(20);
});

test('flags keep unknown bits through a load and a save, or fall back', () => {
  const keeping = enumCodec(defineFlags(['r'], { unknownBits: 'keep' }));
  expect(keeping.encode(keeping.decode('9'))).toBe(9);
  const masking = enumCodec(Mode, { onUnknown: (stored) => stored & 3 });
  expect(codeOf(() => masking.encode(masking.decode(7)))).toBe('FALLBACK_WRITE');
});

test('refuses what a column cannot tell apart, and bad options', () => {
  expect(codeOf(() => enumCodec(defineEnum({ A: 1, B: '1' })))).toBe('UNREPRESENTABLE');
  expect(codeOf(() => enumCodec(Mode, { store: 'key' }))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => enumCodec(Status, { onUnknown: 'throw' }))).toBe('UNKNOWN_VALUE');
});

const Level = defineEnum(
  { LOW: { id: 30, code: 'L' }, HIGH: { id: 10, code: 'H' } },
  { aliases: { TOP: 'HIGH' } },
);

test('stores an attribute, and reads nothing else', () => {
  const [byId, byCode] = ['id', 'code'].map((attribute) =>
    enumCodec(Level, { store: { attribute } }),
  );
  expect([byId.encode('HIGH'), byCode.encode('HIGH')]).toEqual([10, 'H']);
  expect([10, '30', 10n, null].map(byId.decode)).toEqual(['HIGH', 'LOW', 'HIGH', null]);
  expect(codeOf(() => byId.encode(10))).toBe('UNKNOWN_VALUE');
  for (const stored of ['HIGH', 'TOP', 1])
    expect(codeOf(() => byCode.decode(stored))).toBe('UNKNOWN_STORED_VALUE');
  expect(byId['~codec']).toMatchObject({ attribute: 'id', stored: [30, 10], type: 'integer' });
});

test.each([[undefined], [null], [NaN], [[1]], [1], ['1'], [1n]])(
  'refuses the id %s beside 1',
  (id) => {
    const Source = defineEnum({ A: { id: 1 }, B: { id } });
    expect(codeOf(() => enumCodec(Source, { store: { attribute: 'id' } }))).toBe('UNREPRESENTABLE');
  },
);

test.each([null, 'id', {}, { attribute: 1 }, { attribute: 'id', extra: 1 }])(
  'refuses the store %j',
  (store) => {
    expect(codeOf(() => enumCodec(Level, { store }))).toBe('INVALID_ARGUMENT');
  },
);

test('keeps a copy of where it is stored', () => {
  const column = { table: 't', column: 'c', array: true, constraint: 'c', default: ['LOW', 'TOP'] };
  const places = { type: 'level', schema: 'app', columns: [column, { ...column, schema: 'old' }] };
  const expected = structuredClone(places);
  const codec = enumCodec(Level, places);
  column.default.pop();
  places.columns.pop();
  expect(codec['~codec'].places).toEqual(expected);
  expect(enumCodec(Level, { type: 'level' })['~codec'].places).toEqual({ type: 'level' });
  expect(enumCodec(Level)['~codec'].places).toBeUndefined();
});

test('any stored input gives a member, null or an EnumError', () => {
  const { decode } = enumCodec(Status, { onUnknown: -1 });
  fc.assert(
    fc.property(anyInput, (stored) => {
      if (['string', 'bigint', 'boolean'].includes(typeof stored) || Number.isFinite(stored))
        expect(Status.has(decode(stored))).toBe(true);
      else if (stored !== null) expect(codeOf(() => decode(stored))).toBe('UNKNOWN_STORED_VALUE');
    }),
  );
});

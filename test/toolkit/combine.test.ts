import { auto, defineEnum, derive, extend, labelOf, localize, merge, omit, pick } from 'enumerant';
import { expect, test } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

const Base = defineEnum(
  { size: { value: 1, tags: ['a'] }, values: 2 },
  { name: 'Base', aliases: { ONE: 'size', TWO: 'values' }, attributeDefaults: { open: true } },
);

test('extend adds members and leaves its base untouched', () => {
  const More = extend(Base, { C: 3 }, { name: 'More', aliases: { UNO: 'size' } });
  expect(More.members()).toEqual([
    ...Base.members(),
    { key: 'C', value: 3, ordinal: 2, open: true },
  ]);
  expect([More.ONE, More.UNO, Base.has(3)]).toEqual([1, 1, false]);
  expect(errorOf(() => More.from(9)).enumName).toBe('More');
});

test('a member that both sides share unchanged is no clash', () => {
  expect(extend(Base, { size: { value: 1, tags: ['a'] } }).keys()).toEqual(['size', 'values']);
  expect(merge(extend(Base, { C: 3 }), extend(Base, ['d'])).keys()).toEqual([
    'size',
    'values',
    'C',
    'd',
  ]);
});

test('attributes that refer to themselves are compared by content', () => {
  const ring = (...labels) => {
    const links = labels.map((label) => ({ label }));
    return links.map((link) => Object.assign(link, { links }))[0];
  };
  const withRing = (...labels) => defineEnum({ A: { ring: ring(...labels) } });
  const many = [...'abcdefghijklmnopqrst'];
  expect(merge(withRing(...many), withRing(...many)).keys()).toEqual(['A']);
  expect(codeOf(() => merge(withRing('a', 'b'), withRing('a', 'c')))).toBe('DUPLICATE_KEY');
});

test('merge keeps each side’s defaults to itself', () => {
  expect(
    merge(Base, defineEnum({ C: 3 }))
      .members()
      .map(({ open }) => open),
  ).toEqual([true, true, undefined]);
});

test.each([
  ['DUPLICATE_VALUE', () => extend(defineEnum({ A: 1 }), { C: 1 })],
  ['DUPLICATE_KEY', () => extend(Base, { values: 5 })],
  ['DUPLICATE_KEY', () => extend(Base, { size: { value: 1, tags: ['b'] } })],
  ['DUPLICATE_KEY', () => extend(Base, { ONE: 5 })],
  ['DUPLICATE_KEY', () => merge(Base, defineEnum({ C: 3 }, { aliases: { ONE: 'C' } }))],
  ['UNKNOWN_KEY', () => pick(Base, ['nope'])],
  ['INVALID_DEFINITION', () => omit(Base, ['size', 'values'])],
])('%s from %s', (code, action) => {
  expect(codeOf(action)).toBe(code);
});

test('pick and omit drop the aliases of what they drop', () => {
  for (const Part of [pick(Base, ['values']), omit(Base, ['size'], { name: 'Part' })]) {
    expect(Part.members()).toEqual([{ key: 'values', value: 2, ordinal: 0, open: true }]);
    expect([Part.TWO, Part.hasKey('ONE')]).toEqual([2, false]);
  }
  expect(pick(Base, ['values', 'size']).keys()).toEqual(['size', 'values']);
});

test('the getters and methods of a class entry stay live in what is made from the enum', () => {
  let language = 'en';
  class Coin {
    value = 1;
    #cents = 5;
    get label() {
      return language === 'en' ? 'Nickel' : 'Fünfer';
    }
    times(count) {
      return this.#cents * count;
    }
  }
  const Coins = defineEnum({ OTHER: 0, NICKEL: new Coin() });
  const made = [
    Coins,
    pick(Coins, ['NICKEL']),
    extend(Coins, { DIME: 2 }),
    merge(Coins, Coins),
    derive(Coins, () => ({ round: true })),
  ];
  const { label, tryFromLabel } = localize(Coins, { locale: 'de', messages: {} });
  const read = () => [...made.map((each) => labelOf(each, 1)), label(1), tryFromLabel('Fünfer')];
  expect(read()).toEqual([...Array(6).fill('Nickel'), undefined]);
  language = 'de';
  expect(read()).toEqual([...Array(6).fill('Fünfer'), 1]);
  expect(made.map((each) => each.member(1).times(2))).toEqual(Array(5).fill(10));
});

test('keys that share a value stay or go together', () => {
  const Twins = defineEnum({ A: 1, B: 1, C: 2 }, { duplicates: 'alias' });
  expect([omit(Twins, ['B']).A, omit(Twins, ['A']).B, pick(Twins, ['B']).A]).toEqual([
    undefined,
    undefined,
    1,
  ]);
});

test('an attribute named __proto__ stays an attribute in what is made from the enum', () => {
  const attributes = { ['__proto__']: 'kept' };
  const made = [
    defineEnum({ A: attributes }),
    defineEnum(['A'], { attributeDefaults: attributes }),
    defineEnum(auto([['A', attributes]])),
    derive(defineEnum(['A']), () => attributes),
  ];
  for (const each of [...made, ...made.map((source) => pick(source, ['A']))])
    expect(Object.entries(each.members()[0])).toContainEqual(['__proto__', 'kept']);
});

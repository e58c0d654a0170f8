import { defineEnum, labelOf, localize, toOptions } from 'enumerant';
import { enumAttribute, withEnums } from 'enumerant/model';
import { toJsonSchema } from 'enumerant/schema';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

/** Each way to read the label of the first member, whose value is 0. */
function readersOf(Day) {
  const texts = localize(Day, { locale: 'de', messages: {} });
  const shift = new (withEnums(Object, { day: enumAttribute(Day, { default: 0 }) }))();
  return [
    () => labelOf(Day, 0),
    () => toOptions(Day)[0].label,
    () => texts.label(0),
    () => texts.text(0, 'label'),
    () => texts.options({ sort: 'position' })[0].label,
    () => shift.dayLabel,
    () => toJsonSchema(Day, { titles: 'label' }).oneOf[0].title,
  ];
}

describe('a label that is no text', () => {
  let word;
  class Method {
    value = 0;
    #word = () => word;
    label() {
      return this.#word();
    }
  }
  class Getter {
    value = 0;
    get label() {
      return word;
    }
  }

  test.each([
    ['a function', { value: 0, label: () => word }],
    ['a method', new Method()],
    ['a getter', new Getter()],
  ])('is asked on each use if it is %s', (_, SUN) => {
    const Day = defineEnum({ SUN });
    const readers = readersOf(Day);
    const { fromLabel } = localize(Day, { locale: 'de', messages: {} });
    for (word of ['Sonntag', 'Söndag']) {
      expect(readers.map((read) => read())).toEqual(readers.map(() => word));
      expect(fromLabel(word)).toBe(0);
    }
  });

  test.each([
    ['an element', { type: 'b', props: {} }],
    ['a number', 7],
    ['a boolean', false],
    ['a function that needs an argument', (count) => `${count} days`],
    ['a function that returns no text', () => ['Sonntag']],
  ])('is refused where it is shown if it is %s', (_, label) => {
    const Day = defineEnum({ SUN: { value: 0, label }, MON: 1 });
    for (const read of readersOf(Day)) {
      expect(errorOf(read)).toMatchObject({
        code: 'INVALID_ARGUMENT',
        problem: expect.stringContaining('label of "SUN"'),
      });
    }
    expect([Day.member(0).label, labelOf(Day, 1)]).toEqual([label, 'Mon']);
    expect(localize(Day, { locale: 'de', messages: { SUN: 'So' } }).label(0)).toBe('So');
  });

  test('counts as missing if it is null', () => {
    expect(labelOf(defineEnum({ SUN: { value: 0, label: null } }), 0)).toBe('Sun');
  });

  test('is refused in messages', () => {
    const messages = { SUN: { label: () => 'Sonntag' } };
    expect(codeOf(() => localize(defineEnum(['SUN']), { locale: 'de', messages }))).toBe(
      'INVALID_ARGUMENT',
    );
  });
});

test('text calls no function but the label, since any other may do more than give text', () => {
  const Day = defineEnum({ SUN: { value: 0, hint: () => 'Frei', hours: 0 } });
  const { text } = localize(Day, { locale: 'de', messages: {} });
  expect([text(0, 'hint'), text(0, 'hours')]).toEqual([undefined, undefined]);
});

describe.each([
  ['no Intl', undefined],
  ['an empty Intl', {}],
])('on an engine with %s', (_, intl) => {
  const Word = defineEnum({ FIELD: 1, DIRT: 2 });
  const messages = { FIELD: 'Kır', DIRT: 'Kir' };
  afterEach(() => vi.unstubAllGlobals());

  test('labels are written and read, and a bad locale is still refused', () => {
    vi.stubGlobal('Intl', intl);
    const { label, fromLabel, options } = localize(Word, { locale: 'tr-TR', messages });
    expect([label(1), fromLabel('KIR'), fromLabel('KİR')]).toEqual(['Kır', 1, 2]);
    expect([options({ sort: 'key' })[0].label, toOptions(Word)[0].label]).toEqual(['Kir', 'Field']);
    expect(codeOf(() => localize(Word, { locale: 'tr_TR', messages }))).toBe('INVALID_ARGUMENT');
  });

  test('sorting by label is refused for that reason', () => {
    vi.stubGlobal('Intl', intl);
    const { options } = localize(Word, { locale: 'de', messages });
    for (const sort of [options, () => toOptions(Word, { sort: 'label' })])
      expect(errorOf(sort).problem).toMatch(/engine without Intl/);
  });
});

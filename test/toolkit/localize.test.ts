import { defineEnum, localize, toOptions } from 'enumerant';
import { createInstance } from 'i18next';
import { expect, test } from 'vitest';
import { codeOf, errorOf } from '../support/errors.js';

const Fruit = defineEnum(
  {
    size: { value: 3, label: 'Zucchini', hint: 'Green' },
    values: { value: 1, label: 'Apple', position: 9 },
    BLOOD_ORANGE: 2,
  },
  { name: 'Fruit' },
);
const valuesOf = (rows) => rows.map(({ value }) => value);

async function translator() {
  const i18n = createInstance();
  await i18n.init({
    lng: 'de',
    fallbackLng: false,
    resources: {
      de: { translation: { Fruit: { values: { label: 'Äpfel' }, size: { hint: 'Grün' } } } },
      sv: { translation: { Fruit: { values: { label: 'Äpple' } } } },
    },
  });
  return i18n;
}

test('options come by position, label, key or value, carrying values or keys', () => {
  expect(toOptions(Fruit)).toEqual([
    { value: 3, label: 'Zucchini' },
    { value: 2, label: 'Blood orange' },
    { value: 1, label: 'Apple' },
  ]);
  expect(['label', 'key', 'value'].map((sort) => valuesOf(toOptions(Fruit, { sort })))).toEqual([
    [1, 2, 3],
    [2, 3, 1],
    [1, 2, 3],
  ]);
  expect(valuesOf(toOptions(Fruit, { carry: 'key' }))).toEqual(['size', 'BLOOD_ORANGE', 'values']);
});

test('messages translate labels and other attributes, and fall back', () => {
  const { label, text } = localize(Fruit, {
    locale: 'de',
    messages: { values: 'Apfel', size: { hint: 'Grün' }, BLOOD_ORANGE: undefined },
  });
  expect([1, 2, 3].map(label)).toEqual(['Apfel', 'Blood orange', 'Zucchini']);
  expect([text(3, 'hint'), text(1, 'hint'), text(1, 'label'), text(1, 'toString')]).toEqual([
    'Grün',
    undefined,
    'Apfel',
    undefined,
  ]);
});

test('i18next is asked on each call, and each language sorts its own way', async () => {
  const i18n = await translator();
  const texts = localize(Fruit, { locale: () => i18n.language, t: i18n.t });
  expect([
    texts.label(1),
    texts.label(3),
    texts.text(3, 'hint'),
    valuesOf(texts.options()),
  ]).toEqual(['Äpfel', 'Zucchini', 'Grün', [1, 2, 3]]);
  await i18n.changeLanguage('sv');
  expect([texts.label(1), texts.text(3, 'hint'), valuesOf(texts.options())]).toEqual([
    'Äpple',
    'Green',
    [2, 3, 1],
  ]);
  expect(localize(Fruit, { locale: 'sv', t: (key) => i18n.t(key) }).label(3)).toBe('Zucchini');
});

test('interleaved requests keep their own locale', async () => {
  const i18n = await translator();
  const request = async (locale) => {
    const { label } = localize(Fruit, { locale, t: i18n.getFixedT(locale) });
    const before = label(1);
    await new Promise(setImmediate);
    return [before, label(1)];
  };
  expect(await Promise.all(['de', 'sv'].map(request))).toEqual([
    ['Äpfel', 'Äpfel'],
    ['Äpple', 'Äpple'],
  ]);
});

test('a label resolves back to its value', () => {
  const { fromLabel, tryFromLabel } = localize(Fruit, {
    locale: 'de',
    messages: { values: 'Äpfel' },
  });
  expect(['Äpfel', ' A\u0308PFEL ', 'blood-orange'].map(fromLabel)).toEqual([1, 1, 2]);
  expect(['', 1, null, 'Apple'].map(tryFromLabel)).toEqual(Array(4).fill(undefined));
  expect(errorOf(() => fromLabel('Äpfle'))).toMatchObject({
    summary: 'Expected "Zucchini", "Äpfel" or "Blood orange".',
    resolution: 'Did you mean "Äpfel"?',
    suggestion: 'values',
  });
  expect(localize(Fruit, { locale: 'tr', messages: { values: 'incir' } }).fromLabel('İNCİR')).toBe(
    1,
  );
  expect(
    codeOf(() =>
      localize(Fruit, { locale: 'de', messages: { values: 'Obst', size: 'Obst' } }).fromLabel(
        'Obst',
      ),
    ),
  ).toBe('AMBIGUOUS_INPUT');
});

test('refuses bad options', () => {
  expect(codeOf(() => localize(Fruit, { locale: 'de', messages: { vlaues: 'x' } }))).toBe(
    'UNKNOWN_KEY',
  );
  for (const options of [
    { locale: 'de' },
    { messages: {} },
    { locale: 'de_DE', messages: {} },
    { locale: 'de', messages: { size: 1 } },
  ]) {
    expect(codeOf(() => localize(Fruit, options))).toBe('INVALID_ARGUMENT');
  }
  expect(errorOf(() => localize(defineEnum(['a']), { locale: 'de', t: String })).summary).toMatch(
    /name option/,
  );
});

test('a text at Name.KEY is the label, and a group of texts there is not', async () => {
  const i18n = createInstance();
  const texts = { values: 'Apfel', size: { hint: 'Grün' } };
  await i18n.init({
    lng: 'de',
    resources: { de: { translation: { Fruit: texts, fruit: texts } } },
  });
  for (const t of [
    i18n.t,
    (key) => i18n.t(key),
    (key) => (key.includes('size') ? i18n.t(key.toLowerCase(), { defaultValue: '' }) : i18n.t(key)),
  ]) {
    const { label, text, fromLabel } = localize(Fruit, { locale: 'de', t });
    expect([1, 2, 3].map(label)).toEqual(['Apfel', 'Blood orange', 'Zucchini']);
    expect([fromLabel('apfel'), text(1, 'hint')]).toEqual([1, undefined]);
  }
});

test('fromLabel follows translations that arrive later, and a locale that switches', () => {
  const loaded = {};
  const { tryFromLabel } = localize(Fruit, { locale: 'de', t: (key) => loaded[key] });
  expect(['Apple', 'Apfel'].map(tryFromLabel)).toEqual([1, undefined]);
  loaded['Fruit.values.label'] = 'Apfel';
  expect(['Apple', 'Apfel'].map(tryFromLabel)).toEqual([undefined, 1]);

  let locale = 'en';
  const texts = localize(Fruit, { locale: () => locale, messages: { values: 'incir' } });
  expect(texts.tryFromLabel('İNCİR')).toBeUndefined();
  locale = 'tr';
  expect(texts.tryFromLabel('İNCİR')).toBe(1);
});

test('a space in a label is not taken for a minus where it could be a plus', () => {
  const { fromLabel } = localize(Fruit, {
    locale: 'en',
    messages: { values: 'GMT+1', size: 'GMT-1' },
  });
  expect(['gmt+1', 'gmt-1'].map(fromLabel)).toEqual([1, 3]);
  expect(codeOf(() => fromLabel('GMT 1'))).toBe('AMBIGUOUS_INPUT');
});

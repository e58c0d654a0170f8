import { defineEnum, localize } from 'enumerant';
import { enumSchema } from 'enumerant/schema';
import { describe, expect, test } from 'vitest';
import { codeOf } from '../support/errors.js';

const [UNKNOWN, AMBIGUOUS] = ['UNKNOWN_VALUE', 'AMBIGUOUS_INPUT'];

describe('coerce, which knows no language', () => {
  test.each([
    [['İZMİR'], ['izmir', 'İzmir', 'İZMİR'.toLowerCase(), 'İZMİR'.normalize('NFD')], 'İZMİR'],
    [['izmir'], ['İZMİR', 'IZMIR'], 'izmir'],
    [['İSTANBUL_CITY'], ['istanbul city', 'istanbulCity'], 'İSTANBUL_CITY'],
    [['DİYARBAKIR'], ['diyarbakır', 'diyarbakir'], 'DİYARBAKIR'],
    [['KIR', 'KİR'], ['kır', 'Kır', 'kIr'], 'KIR'],
    [['KIR', 'KİR'], ['kİr', 'KİR'.toLowerCase()], 'KİR'],
    [['Kır', 'Kir'], ['kir', 'KİR'], 'Kir'],
    [['Kır', 'Kir'], ['kır'], 'Kır'],
    [['Kırmızı'], ['KIRMIZI', 'kirmizi'], 'Kırmızı'],
    [['ÌR_J́Į́'], ['ìr j́į́', 'ÌR_J́Į́'.toLocaleLowerCase('lt')], 'ÌR_J́Į́'],
    [['ΟΔΟΣ'], ['οδος', 'οδοσ'], 'ΟΔΟΣ'],
    [['Straße'], ['STRASSE', 'STRAẞE'], 'Straße'],
    [['FILE'], ['ﬁle'], 'FILE'],
    [['ŻAL', 'ZAL'], ['żal'], 'ŻAL'],
  ])('%j reads %j', (keys, inputs, expected) => {
    const E = defineEnum(keys);
    const { validate } = enumSchema(E, { accept: 'any' })['~standard'];
    for (const input of inputs)
      expect([E.coerce(input), validate(input)]).toEqual([expected, { value: expected }]);
  });

  test.each([
    [['KIR', 'KİR'], 'kir', AMBIGUOUS],
    [['KIR_AT', 'KİR_AT'], 'kir at', AMBIGUOUS],
    [['kır', 'kir'], 'KIR', AMBIGUOUS],
    [['KİR'], 'kır', UNKNOWN],
    [['KİR'], 'KIR', UNKNOWN],
    [['KIR'], 'KİR', UNKNOWN],
  ])('%j refuses %j', (keys, input, code) => {
    expect(codeOf(() => defineEnum(keys).coerce(input))).toBe(code);
  });
});

describe('fromLabel', () => {
  const readerOf = (locale, labels) =>
    localize(defineEnum(labels), {
      locale,
      messages: Object.fromEntries(labels.map((label) => [label, label])),
    }).fromLabel;

  test.each([
    ...['tr', 'tr-TR', 'az-Latn'].flatMap((locale) => [
      [locale, ['Kır', 'Kir'], ['kir', 'KİR', 'KİR'.toLowerCase()], 'Kir'],
      [locale, ['Kır', 'Kir'], ['kır', 'KIR'], 'Kır'],
    ]),
    ['tr', ['Kır at', 'Kir at'], ['kir-at', 'KİRAT'], 'Kir at'],
    ['tr', ['Kırat', 'Kir at'], ['kirat'], 'Kir at'],
    ['tr', ['Item', 'Kır'], ['item', 'ITEM'], 'Item'],
    ['tr', ['Millî'], ['MİLLÎ', 'millî'.normalize('NFD')], 'Millî'],
    ['lt', ['Ìr', 'Ir'], ['ìr', 'ÌR', 'Ìr'.toLocaleLowerCase('lt')], 'Ìr'],
    ['el', ['Οδός'], ['ΟΔΟΣ', 'ΟΔΌΣ', 'οδόσ'], 'Οδός'],
    ['el', ['ΜΑΪΟΣ'], ['Μάιος'], 'ΜΑΪΟΣ'],
    ['el', ['Πότε', 'Ποτέ'], ['ποτέ'], 'Ποτέ'],
    ['de', ['Straße'], ['STRASSE', 'straße'], 'Straße'],
  ])('in %s, %j reads %j', (locale, labels, inputs, expected) => {
    expect(inputs.map(readerOf(locale, labels))).toEqual(inputs.map(() => expected));
  });

  test.each([
    ['el', ['Πότε', 'Ποτέ'], 'ΠΟΤΕ', AMBIGUOUS],
    ['el', ['Πότε'], 'ποτέ', UNKNOWN],
    ['de', ['Maße', 'Masse'], 'MASSE', AMBIGUOUS],
    ['en', ['Kır', 'Kir'], 'KIR', AMBIGUOUS],
  ])('in %s, %j refuses %j', (locale, labels, input, code) => {
    expect(codeOf(() => readerOf(locale, labels)(input))).toBe(code);
  });
});

// The errors that toolkit/, flags/ and schema/ word themselves.
import {
  at,
  auto,
  defineEnum,
  defineFlags,
  derive,
  compare,
  extend,
  sorted,
  first,
  labelOf,
  localize,
  mapKeys,
  merge,
  omit,
  pick,
  toNativeEnum,
  toOptions,
  toRecord,
  where,
  withMethods,
} from 'enumerant';
import { enumSchema, toJsonSchema } from 'enumerant/schema';
import { expect, test, vi } from 'vitest';
import { printErrors } from '../support/messages.js';

const Color = defineEnum(
  { RED: { value: 1, code: 'r' }, GREEN: 2 },
  { name: 'Color', aliases: { LIME: 'GREEN' } },
);
const german = (messages) => localize(Color, { locale: 'de', messages });

test('the errors of the toolkit', async () => {
  const errors = await printErrors({
    'auto, text after a name': () => auto([['A', 'Label']]),
    'auto, a value among the attributes': () => auto([['A', { value: 5 }]]),
    'a query of the wrong kind': () => where(Color, 'code'),
    'a position that is not finite': () => first(defineEnum({ A: { position: NaN }, B: {} })),
    'at, true for its options': () => at(Color, 0, true),
    'at, an unknown option': () => at(Color, 0, { warp: true }),
    'at, wrap as text': () => at(Color, 0, { wrap: 'yes' }),
    'at, a fraction': () => at(Color, 0.5),
    'derive, nothing returned': () => derive(Color, () => {}),
    'derive, the member spread': () => derive(Color, (member) => ({ ...member, dark: true })),
    'withMethods, nothing returned': () => withMethods(Color, () => {}),
    'withMethods, the name of a member': () => withMethods(Color, () => ({ RED() {} })),
    'withMethods, a reserved name': () => withMethods(Color, () => ({ '~own'() {} })),
    'extend, a member changed': () => extend(Color, { GREEN: 3 }),
    'extend, a value taken': () => extend(Color, { BLUE: Color.GREEN }),
    'extend, an unknown option': () => extend(Color, { BLUE: 9 }, { duplicates: 'alias' }),
    'compare, with the values': () => compare(Color, Color.GREEN, Color.GREEN),
    'sorted, by a function': () => sorted(Color, ({ key }) => key),
    'merge, an alias changed': () =>
      merge(Color, defineEnum({ BLUE: 3 }, { aliases: { LIME: 'BLUE' } })),
    'pick, nothing listed': () => pick(Color, []),
    'omit, everything listed': () => omit(Color, ['RED', 'GREEN']),
    'mapKeys, no name returned': () => mapKeys(Color, () => {}),
    'toRecord, values that are one property': () => toRecord(defineEnum({ A: 1, B: '1' }), String),
    'toNativeEnum, a name that spells a value': () =>
      toNativeEnum(defineEnum({ 404: 1, MISSING: 404 })),
    'localize, no translations': () => localize(Color, { locale: 'de' }),
    'localize, two sources': () => localize(Color, { locale: 'de', messages: {}, t: String }),
    'localize, t without a name': () => localize(defineEnum(['a']), { locale: 'de', t: String }),
    'localize, a bad locale': () => localize(Color, { locale: 'de_DE', messages: {} }),
    'localize, no attribute name': () => german({}).text(Color.RED, {}),
    'labelOf, a label that is no text': () => labelOf(defineEnum({ A: { label: {} } }), 'A'),
    'toOptions, an engine without Intl': () => {
      vi.stubGlobal('Intl', undefined);
      try {
        toOptions(Color, { sort: 'label' });
      } finally {
        vi.unstubAllGlobals();
      }
    },
    'localize, a bad message': () => german({ RED: 1 }),
    'fromLabel, a typo': () => german({ GREEN: 'Grün' }).fromLabel('Grüm'),
    'fromLabel, nothing near': () => german({ GREEN: 'Grün' }).fromLabel('Blau'),
    'fromLabel, a shared label': () => german({ RED: 'Bunt', GREEN: 'Bunt' }).fromLabel('Bunt'),
    'fromLabel, labels that differ in case': () =>
      german({ RED: 'mb', GREEN: 'MB' }).fromLabel('Mb'),
  });
  await expect(errors).toMatchFileSnapshot('toolkit.txt');
});

test('the errors of flags', async () => {
  const Mode = defineFlags(['read', 'write'], { name: 'Mode' });
  const errors = await printErrors({
    'a name with a comma': () => defineFlags(['a,b'], { name: 'Mode' }),
    'too many names': () => defineFlags(Array.from({ length: 54 }, (_, bit) => `b${bit}`)),
    'a value that is text': () => defineFlags({ A: 'a' }),
    'a fraction': () => defineFlags({ A: 0.5 }),
    'a negative value': () => defineFlags({ A: 1 << 31 }),
    'a value past 53 bits': () => defineFlags({ A: 2 ** 53 }),
    'numbers and bigints': () => defineFlags({ A: 1, B: 2n }),
    attributes: () => defineFlags({ A: { value: 1, label: 'a' } }),
    'a combination of undeclared bits': () => defineFlags({ A: 1, AB: 3 }),
    'a set with undeclared bits': () => Mode.from(9),
    'a set as text': () => Mode.from('read'),
    'a set in the other type': () => Mode.from(1n),
    'a negative set': () => Mode.includes(~1, 'read'),
    'a misspelt property': () => Mode.combine(Mode.read, Mode.wirte),
  });
  await expect(errors).toMatchFileSnapshot('flags.txt');
});

test('the errors of schemas', async () => {
  const errors = await printErrors({
    'a separator without many': () => enumSchema(Color, { separator: ',' }),
    'a long separator': () => enumSchema(Color, { many: true, separator: ', ' }),
    'a default of null': () => enumSchema(Color, { default: null }),
    'a lone default for many': () => enumSchema(Color, { many: true, default: 1 }),
    'a bigint in JSON': () => toJsonSchema(defineEnum({ A: 1n })),
    'a bigint and its text': () => enumSchema(defineEnum({ A: 1n, B: '1' }), { bigint: 'string' }),
  });
  await expect(errors).toMatchFileSnapshot('schema.txt');
});

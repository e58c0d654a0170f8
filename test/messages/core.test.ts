import { assertNever, defineEnum, defineFlags, helpersOf } from 'enumerant';
import { expect, test } from 'vitest';
import { checkChoice, checkFunction } from '../../src/core/arguments.js';
import { checkOptions } from '../../src/core/check-options.js';
import { distinctlyNamed } from '../../src/core/distinct.js';
import { internalsOf } from '../../src/core/internals.js';
import { printErrors } from '../support/messages.js';

const name = 'Color';
const Color = defineEnum({ RED: { value: 1, code: 'R' }, GREEN: 2 }, { name });
const tooMany = Array.from({ length: 100_001 }, (_, index) => `n${index}`);

test('the errors of core', async () => {
  const text = await printErrors({
    'no definition': () => defineEnum(undefined),
    'null for a definition': () => defineEnum(null, { name }),
    'a Map for a definition': () => defineEnum(new Map([['A', 1]])),
    'a Set for a definition': () => defineEnum(new Set(['A'])),
    'no members': () => defineEnum({}),
    'too many members': () => defineEnum(tooMany),
    'a name for the options': () => defineEnum({ A: 1 }, 'Color'),
    'an unknown option': () => defineEnum({ A: 1 }, { nmae: 'Color' }),
    'duplicates: true': () => defineEnum({ A: 1 }, { duplicates: true }),
    'aliases that are no object': () => defineEnum({ A: 1 }, { aliases: 'B' }),
    'a blank name': () => defineEnum([' ']),
    'a reserved name': () => defineEnum({ '~a': 1 }),
    'a number for a name': () => defineEnum([1]),
    'a repeated name': () => defineEnum(['a', 'a']),
    'an alias that is a key': () => defineEnum({ A: 1, B: 2 }, { aliases: { B: 'A' } }),
    'an alias to nowhere': () => defineEnum({ A: 1 }, { aliases: { B: 'X' } }),
    'an unsupported value': () => defineEnum({ A: NaN }),
    'a repeated value': () => defineEnum({ A: 1, B: 1 }, { name }),
    'a reserved attribute': () => defineEnum({ A: { ordinal: 1 } }),

    'an unknown value': () => Color.from(9),
    'text for a number': () => Color.from('1'),
    'a number for text': () => defineEnum({ ONE: '1' }).from(1),
    'a key for a value': () => Color.from('RED'),
    'a misspelt member': () => Color.coerce('grene'),
    'an unknown key': () => Color.fromKey('PINK'),
    'an ambiguous input': () => defineEnum(['mb', 'MB'], { name: 'Unit' }).coerce('Mb'),
    'an unknown attribute': () => Color.by('cod', 'Q'),
    'an unknown content': () => Color.by('code', 'Q'),
    'no handler': () => Color.match(2, { RED: () => 1 }),
    'a misspelt handler': () => Color.match(2, { GRENE: () => 1 }, () => 0),
    'a missed case': () => assertNever(3),

    'undefined for an enum': () => helpersOf(undefined),
    'a copy for an enum': () => helpersOf({ ...Color }),
    'flags for an enum': () => internalsOf(defineFlags(['read'])),
    'no function': () => checkFunction(1, 'callback'),
    'no choice': () => checkChoice('up', 'order', ['asc', 'desc']),
    'no options object': () => checkOptions('Color', {}),
    "a function's unknown option": () => checkOptions({ warp: true }, { wrap: 'boolean' }),
    'an option of another type': () => checkOptions({ wrap: 1 }, { wrap: 'boolean' }),
    'generated names that meet': () =>
      distinctlyNamed(name, [
        ['aB', 1, 'A_B'],
        ['aB', 2, 'a-b'],
      ]),
  });
  await expect(text).toMatchFileSnapshot('core.txt');
});

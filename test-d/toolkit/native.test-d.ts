import { defineEnum, defineFlags, nameOf, toNativeEnum } from 'enumerant';
import { expectAssignable, expectError, expectType } from 'tsd';
import { z } from 'zod';

declare const code: number;
declare function valueIn<Native extends Record<string, string | number>>(
  native: Native,
): Native[keyof Native];

const Level = toNativeEnum(defineEnum({ LOW: 1, HIGH: 2 }, { aliases: { TOP: 'HIGH' } }));
expectType<1>(Level.LOW);
expectType<2>(Level.TOP);
expectType<string | undefined>(Level[code]);
expectType<string | undefined>(Level[Level.LOW]);
declare const name: keyof typeof Level;
expectType<'LOW' | 'HIGH' | 'TOP'>(name);
expectType<1 | 2>(valueIn(Level));
expectType<1 | 2>(z.enum(Level).parse(1));
expectType<(string | 1 | 2)[]>(Object.values(Level));
expectAssignable<{ [code: number]: string }>(Level);
expectError(Level.values());
expectError((Level.LOW = 1));

const Side = toNativeEnum(defineEnum(['left', 'right']));
expectType<'left' | 'right'>(valueIn(Side));
expectType<('left' | 'right')[]>(Object.values(Side));
// @ts-expect-error Text has no reverse entries.
void Side[code];

expectType<string | number | undefined>(
  toNativeEnum(defineEnum({} as Record<string, number>)).anything,
);

expectType<string | undefined>(nameOf(defineEnum(['a'])));
expectType<string | undefined>(nameOf(defineFlags(['a'])));
expectError(nameOf({ A: 1 }));

// The functions as values: wrapped, passed on, and taken apart with `Parameters` and `ReturnType`.
import { defineEnum, defineFlags, extend, localize, next, toOptions } from 'enumerant';
import { enumAttribute, type EnumAttribute } from 'enumerant/model';
import { enumCodec, type EnumCodec } from 'enumerant/storage';
import { expectAssignable, expectType } from 'tsd';

declare const type: <Type>() => Type;
declare function cached<Input extends unknown[], Result>(
  compute: (...input: Input) => Result,
): (...input: Input) => Result;
const Color = defineEnum({ RED: 1, GREEN: 2 });
type Color = typeof Color;

expectType<{ value: 1 | 2; label: string }[]>(cached(toOptions)(Color));
expectType<1 | 2>(cached(next)(Color, 1, { wrap: true }));
expectType<1>(cached(defineEnum)({ A: 1 }).A);
expectType<EnumCodec<Color, 'key'>>(cached(enumCodec)(Color, { store: 'key' }));

expectAssignable<Parameters<typeof defineEnum>[1]>({ name: 'Color' });
expectAssignable<Parameters<typeof defineFlags>[1]>({ name: 'Mode' });
expectAssignable<Parameters<typeof extend>[2]>({ name: 'Color' });
expectType<EnumCodec<Color, 'key'>>(type<ReturnType<typeof enumCodec<Color, 'key'>>>());
expectType<EnumAttribute<Color, { default: 1 }>>(
  type<ReturnType<typeof enumAttribute<Color, { default: 1 }>>>(),
);
toOptions(Color).concat(toOptions(Color, { sort: 'label' }));
localize(Color, type<Parameters<typeof localize<Color>>[1]>());

import { defineEnum, defineFlags, helpersOf } from 'enumerant';
import type {
  DefinitionKey,
  DefinitionValue,
  EnumAttributeName,
  EnumList,
  EnumMatch,
  EnumObject,
  FlagValues,
  KeyMiss,
  MemberGuard,
  ValueMark,
} from 'enumerant';
import { expectNotAssignable, expectType } from 'tsd';

declare const type: <Type>() => Type;
const definition = { A: 1, B: { code: 'b' } } as const;
const Known = defineEnum(definition);
const Wide = defineEnum(type<string[]>());

expectType<EnumObject<typeof Known>>(Known.toObject());
expectType<{ A: 1; B: 'B' }>(type<EnumObject<typeof Known>>());
expectNotAssignable<EnumObject<typeof Known>>({ A: 1 } as const);

expectType<EnumList<typeof Wide, string>>(Wide.keys());
expectType<readonly [1, ...1[]]>(type<EnumList<typeof Known, 1>>());
expectNotAssignable<EnumList<typeof Known, 1>>([] as const);

expectType<'A' | 'B'>(type<DefinitionKey<typeof definition>>());
expectType<1 | 'B'>(type<DefinitionValue<typeof definition>>());
expectNotAssignable<DefinitionKey<readonly ['a']>>('length');
expectNotAssignable<DefinitionValue<typeof definition>>('A');

expectType<{ readonly a: 1; readonly b: 2 }>(type<FlagValues<readonly ['a', 'b']>>());
expectNotAssignable<FlagValues<readonly ['b', 'a']>>(defineFlags(['a', 'b']));

expectType<unknown>(type<ValueMark<typeof Known>>());
expectNotAssignable<ValueMark<typeof Wide>>(null);
expectType<undefined>(type<KeyMiss<typeof Wide, 'a'>>());
expectNotAssignable<KeyMiss<typeof Known, 'A'>>(undefined);

expectType<EnumMatch<typeof Known>>(helpersOf(Known).match);
expectNotAssignable<EnumMatch<typeof Known>>('A');
expectType<MemberGuard<1 | 'B', unknown>>(Known.has);
expectNotAssignable<MemberGuard<1, unknown>>(Boolean);
expectType<'code'>(type<EnumAttributeName<typeof Known>>());
expectNotAssignable<EnumAttributeName<typeof Known>>('value');

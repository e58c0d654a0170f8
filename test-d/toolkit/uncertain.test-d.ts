// Unions of enums, members or options that may be missing, and the names of the results.
import {
  auto,
  defineEnum,
  derive,
  extend,
  mapKeys,
  merge,
  next,
  omit,
  pick,
  toNativeEnum,
  toOptions,
  toRecord,
  where,
  withMethods,
} from 'enumerant';
import type {
  DerivedEnum,
  Enum,
  EnumRecord,
  EnumWithMethods,
  ExtendedEnum,
  MergedEnum,
  OmittedEnum,
  PickedEnum,
} from 'enumerant';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

declare const no: boolean;
const Base = defineEnum({ A: { value: 1, c: 1 }, B: { value: 2, c: 2 } });
const Other = defineEnum({ C: 3 });
type Base = typeof Base;

expectType<(1 | 2)[]>(where(Base, no ? { c: 1 } : {}));
expectType<1 | 2 | 'A' | 'B'>(toOptions(Base, no ? { carry: 'key' } : {})[0]?.value ?? 1);
expectType<1 | 2 | undefined>(next(Base, 1, no ? { wrap: true } : undefined));
expectType<string | 2>(derive(Base, ({ key }) => (key === 'A' ? { c: 'x' } : {})).member(2).c);
expectType<number>(auto(['A'], no ? { start: 1 } : {}).A);
expectType<{ a: 1; b: 2 } | { A: 1; B: 2 }>(mapKeys(Base, no ? 'camel' : 'pascal'));
expectType<2 | undefined>(pick(Base, no ? ['A', 'B'] : ['A']).B);
expectType<[1, 2 | undefined]>([omit(Base, no ? ['B'] : []).A, omit(Base, no ? ['B'] : []).B]);

const Union = no ? Base : Other;
expectType<[3 | undefined, 4]>([extend(Union, { D: 4 }).C, extend(Union, { D: 4 }).D]);
expectType<string | undefined>(toRecord(Union, () => String(no))[3]);
expectType<3 | undefined>(toNativeEnum(Union).C);

expectType<ExtendedEnum<Base, { readonly C: 3 }>>(extend(Base, { C: 3 }));
expectAssignable<Enum<{ readonly C: 3; readonly D: 4 }>>(extend(Other, { D: 4 }));
expectNotAssignable<ExtendedEnum<Base, { readonly C: 3 }>>(Base);
expectType<MergedEnum<Base, typeof Other>>(merge(Base, Other));
expectNotAssignable<MergedEnum<Base, typeof Other>>(Other);
expectType<PickedEnum<Base, readonly ['A']>>(pick(Base, ['A']));
expectNotAssignable<PickedEnum<Base, ['A']>>(Base);
expectType<OmittedEnum<Base, readonly ['A']>>(omit(Base, ['A']));
expectNotAssignable<OmittedEnum<Base, ['A']>>(pick(Base, ['A']));
expectType<DerivedEnum<Base, { on: boolean }>>(derive(Base, () => ({ on: no })));
expectNotAssignable<DerivedEnum<Base, { on: boolean }>>(Base);
expectType<EnumWithMethods<Base, { on: () => boolean }>>(
  withMethods(Base, () => ({ on: () => no })),
);
expectNotAssignable<EnumWithMethods<Base, { on: () => boolean }>>(Base);
expectType<EnumRecord<Base, boolean>>(toRecord(Base, () => no));
expectNotAssignable<EnumRecord<Base, boolean>>({ 1: true });

import {
  defineEnum,
  derive,
  extend,
  merge,
  omit,
  pick,
  withMethods,
  type EnumValue,
} from 'enumerant';
import { expectAssignable, expectType } from 'tsd';

const Base = defineEnum(
  { A: { value: 1, code: 'a' }, B: 2 },
  { aliases: { ONE: 'A' }, attributeDefaults: { open: true } },
);

const More = extend(Base, { B: 2, C: 3 }, { aliases: { THREE: 'C' } });
expectType<1 | 2 | 3>(More.from(1));
expectType<[1, 3, 'a', true]>([More.ONE, More.THREE, More.member(1).code, More.member(3).open]);
expectAssignable<EnumValue<typeof More>>(Base.from(1));

const Both = merge(Base, defineEnum(['x']));
expectType<1 | 2 | 'x'>(Both.from(1));
expectType<[true, undefined]>([Both.member(2).open, Both.member('x').open]);
expectType<1 | 2 | 3>(merge(Base, More).from(1));
expectType<number>(extend(Base, {} as Record<string, number>).from(1));

enum Axis {
  X,
  Y,
}
expectType<'X' | 'Y' | 'Z'>(extend(defineEnum(Axis), { Z: 2 }).keys()[0]);

expectType<1>(pick(Base, ['A']).ONE);
expectType<2>(omit(Base, ['A']).from(2));
expectType<string>(pick(Base, [] as ('A' | 'B')[]).keys()[0]);
expectType<1 | 2>(omit(Base, [] as 'A'[]).from(1));

const Derived = derive(Base, ({ value, code }) => ({ done: value > 1, display: `${code}!` }));
expectType<boolean>(Derived.member(1).done);
expectType<1 | 2>(Derived.by('display', 'a!'));
expectType<[1, 'a']>([Derived.ONE, Derived.member(1).code]);

const Helpful = withMethods(Base, (base) => ({
  initial: () => base.A,
  from: (text: string) => text,
}));
expectType<1>(Helpful.initial());
expectType<string>(Helpful.from('x'));
expectType<'B'>(Helpful.keyOf(2));

// @ts-expect-error a value in use
extend(defineEnum({ A: 1 }), { C: 1 });
// @ts-expect-error a key in use
extend(Base, { B: 5 });
// @ts-expect-error an alias in use
extend(Base, { ONE: 5 });
// @ts-expect-error a value in use
merge(Base, defineEnum({ C: 2 }));
// @ts-expect-error the alias went with its member
String(omit(Base, ['A']).ONE);
// @ts-expect-error no members left
omit(Base, ['A', 'B']);
// @ts-expect-error an unknown key
pick(Base, ['C']);
// @ts-expect-error a reserved attribute
derive(Base, () => ({ key: 1 }));
// @ts-expect-error the name of a member
withMethods(Base, () => ({ A: () => 1 }));
// @ts-expect-error methods do not pass on
pick(Helpful, ['B']).initial();

// Keys that share a value are one member, which stays or goes whole.
const Twins = defineEnum({ A: 1, B: 1, C: 2 }, { duplicates: 'alias', aliases: { OLD: 'A' } });
expectType<2>(omit(Twins, ['B']).from(2));
expectType<[1, 1, 1]>([pick(Twins, ['B']).A, pick(Twins, ['B']).OLD, omit(Twins, ['C']).B]);
// @ts-expect-error it went with its twin
String(omit(Twins, ['B']).A);
// @ts-expect-error it went with its twin
String(omit(Twins, ['A']).B);
// @ts-expect-error it went with its member
String(omit(Twins, ['B']).OLD);
// @ts-expect-error no members left
omit(Twins, ['B', 'C']);

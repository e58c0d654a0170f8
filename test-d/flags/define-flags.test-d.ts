import { defineFlags, helpersOf, type AnyFlags, type Flags, type FlagSet } from 'enumerant';
import type { FlagsBase } from 'enumerant';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

const Mode = defineFlags({ READ: 4, WRITE: 2, all: 6 }, { aliases: { R: 'READ' } });
expectType<[4, 4, 6]>([Mode.READ, Mode.R, Mode.all]);
expectType<number>(helpersOf(Mode).all);
expectType<number>(Mode.combine(Mode.READ, 'WRITE', 'R'));
expectType<('READ' | 'WRITE' | 'all')[]>(Mode.split(6));
expectType<number | undefined>(Mode.tryCoerce('read'));
expectAssignable<FlagSet<typeof Mode>>(5);
expectNotAssignable<FlagSet<typeof Mode>>(5n);
expectAssignable<AnyFlags>(Mode);
expectNotAssignable<AnyFlags>({ READ: 4 });

const Named = defineFlags(['a', 'b', 'c']);
expectType<Flags<readonly ['a', 'b', 'c']>>(Named);
expectNotAssignable<Flags<readonly ['a', 'b', 'c']>>(Mode);
expectType<4>(Named.c);

const Big = defineFlags({ A: 1n, B: 0x10000000000000000n });
expectType<bigint>(Big.complement('A'));
expectType<number>(defineFlags({} as Record<string, number>).all);

enum Native {
  A = 1,
  B = 2,
}
expectType<number>(defineFlags(Native).combine(Native.A, 'B'));

// @ts-expect-error a number among bigints
Big.combine(1);
// @ts-expect-error an unknown name
Mode.includes(6, 'EXECUTE');
// @ts-expect-error mixed types
defineFlags({ A: 1, B: 2n });
// @ts-expect-error a negative flag
defineFlags({ A: -1 });
// @ts-expect-error a repeated bit
defineFlags({ A: 1, B: 1 });
// @ts-expect-error text is no flag
defineFlags({ A: 'a' });

// A spread has the flags and none of the helpers, also where a flag is named like one.
const spread = { ...Mode };
expectType<6>(spread.all);
// @ts-expect-error the helpers are not enumerable
void spread.combine;
// @ts-expect-error nor is the empty set
void spread.none;
expectAssignable<FlagsBase<{ A: 1 }, number, number | 'A', 'A'>>(defineFlags({ A: 1 }));

// Unions of enums, and members or options that may be missing.
import { defineEnum, helpersOf, type Enum, type EnumValue } from 'enumerant';
import { expectType } from 'tsd';

declare const no: boolean;
declare const input: 1 | 'p' | 'other';

const Union = no ? defineEnum({ X: { value: 1, code: 'x' }, Y: 2 }) : defineEnum({ P: 'p' });
expectType<1 | 2 | 'p' | undefined>(helpersOf(Union).tryMember('p')?.value);
expectType<'p'>(helpersOf(Union).fromKey('P'));
expectType<'p' | undefined>(helpersOf(Union).tryFromKey('P'));
expectType<'X' | 'Y' | 'P'>(helpersOf(Union).members()[0].key);
expectType<{ X?: 1; Y?: 2; P?: 'p' }>(helpersOf(Union).toObject());
expectType<'X' | 'Y' | 'P'>(Union.keyOf(Union.coerce('p')));
expectType<1 | 2 | 'p'>(Union.member(Union.coerce('p')).value);
expectType<1>(Union.by('code', 'x'));
expectType<1 | 2 | 'p'>(Union.match(Union.from(1), { X: (x) => x, Y: (y) => y, P: (p) => p }));
if (!Union.has(input)) expectType<1 | 'p' | 'other'>(input);
// @ts-expect-error a value of neither
Union.keyOf(3);
// @ts-expect-error P has no handler
Union.match(Union.from(1), { X: () => 1, Y: () => 2 });

const Conditional = defineEnum({ A: 1, ...(no ? { B: 2 as const } : {}) });
expectType<1 | 2>(Conditional.from(1));
expectType<2 | undefined>(Conditional.B);
expectType<[1, 2 | undefined]>([Conditional.tryFromKey('A'), Conditional.tryFromKey('B')]);
expectType<unknown>(defineEnum({ A: 1, ...(no ? { size: 5 as const } : {}) }).size);
expectType<'X' | 'P'>(defineEnum(no ? { X: 1 } : { P: 'p' }).keys()[0]);
expectType<'a' | undefined>(defineEnum([no ? 'a' : 'b']).a);
// @ts-expect-error a member that is there needs a value
defineEnum({ A: no ? 1 : undefined });

expectType<1 | undefined>(defineEnum({ A: 1 }, no ? { aliases: { OLD: 'A' } } : undefined).OLD);
const definition = { A: 1 } as const;
// @ts-expect-error the call gives no aliases
export const Claimed: Enum<typeof definition, { OLD: 'A' }> = defineEnum(definition);

expectType<readonly [string, ...string[]]>(defineEnum(JSON.parse('["a"]')).keys());
expectType<'one'>(defineEnum({ 1: 'one', one: 1 }).keys()[0]);
// @ts-expect-error it is taken for a native enum's reverse entry
String(defineEnum({ 1: 'one', one: 1 })[1]);

export function listed<Name extends string>(names: readonly Name[]) {
  expectType<Name>(defineEnum(names).from('a'));
}

const Level = defineEnum({ LOW: 1, MID: 2, HIGH: 3 });
export function narrowed(level: EnumValue<typeof Level>) {
  if (level === Level.HIGH) return;
  expectType<1 | 2>(Level.match(level, { LOW: (low) => low, MID: (mid) => mid }));
  Level.match(level, { LOW: () => 1, MID: () => 2, HIGH: () => 3 });
  // @ts-expect-error MID has no handler
  Level.match(level, { LOW: () => 1, HIGH: () => 3 });
}

export function wide(names: string[], name: 'a' | 'b') {
  if (!defineEnum(names).has(name)) expectType<'a' | 'b'>(name);
}

import {
  defineEnum,
  first,
  helpersOf,
  type AnyEnum,
  type EnumHelpers,
  type EnumValue,
} from 'enumerant';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

const Color = defineEnum({ RED: { value: 1, code: 'r' }, GREEN: 2 }, { aliases: { OLD: 'RED' } });
type Color = EnumValue<typeof Color>;
declare const color: Color;
declare const input: unknown;
declare function want<Wanted>(result: Wanted): void;

expectType<'RED' | 'GREEN' | undefined>(Color.tryKeyOf(input));
expectType<'r' | undefined>(Color.tryMember(input)?.code);
expectType<1 | 2 | undefined>(Color.tryMember(input)?.value);
// @ts-expect-error it may miss
want<string>(Color.tryKeyOf(9));
// @ts-expect-error it may miss
String(Color.tryMember(9).key);

// `match` keeps literals where they are wanted.
export const toText = (): 'a' | 'b' => Color.match(color, { RED: () => 'a', GREEN: () => 'b' });
want<{ kind: 'a' } | { kind: 'b'; size: number }>(
  Color.match(color, { RED: () => ({ kind: 'a' }), GREEN: (size) => ({ kind: 'b', size }) }),
);
want<[string, number]>(Color.match(color, { RED: () => ['a', 1], GREEN: () => ['b', 2] }));
want<'a' | 'b'>(Color.match(input, { RED: () => 'a' }, () => 'b'));
want<{ kind: 'a' | 'b' }>(
  Color.match(input, { RED: () => ({ kind: 'a' }) }, () => ({ kind: 'b' })),
);
want<[1 | 2]>(Color.match(input, { RED: () => [1] }, () => [2]));
want<(size: number) => string>(
  Color.match(color, { RED: () => (size) => size.toFixed(), GREEN: () => String }),
);
export const later = async (): Promise<'a' | 'b'> =>
  Color.match(color, { RED: () => 'a', GREEN: async () => 'b' as const });
export const dropped = (): void => void Color.match(color, { RED: () => 1, GREEN: () => 2 });
export const callback: () => void = () => Color.match(color, { RED: () => 1, GREEN: () => 'b' });
const unwanted = Color.match(color, { RED: () => 'a', GREEN: () => 'b' });
expectType<string>(unwanted);
const { size } = Color.match(color, { RED: () => ({ size: 1 }), GREEN: () => ({ size: 2 }) });
expectType<number>(size);
const [left, right] = Color.match(color, { RED: () => [1, 2], GREEN: () => [3, 4] });
expectAssignable<number | undefined>(left ?? right);
want<string>(Color.match(color, { RED: () => 'a', GREEN: () => undefined }) ?? 'b');
want<boolean>(Color.match(color, { RED: () => 0, GREEN: () => true }) && true ? true : false);
want<string>(Color.match(color, { RED: () => 'a', GREEN: () => null }) || 'b');
// eslint-disable-next-line @typescript-eslint/no-non-null-assertion
want<string>(Color.match(color, { RED: () => 'a', GREEN: () => null })!);
want<string>(Color.match(color, { RED: () => 'a', GREEN: (): void => undefined }) as string);
want<'a'>(Color.match(color, { RED: () => 'a', GREEN: () => input }) as 'a');
const mapped = [color].map((each) => Color.match(each, { RED: () => 'a', GREEN: () => 2 }));
expectType<(string | number)[]>(mapped);
// @ts-expect-error not a wanted literal
want<'a' | 'b'>(Color.match(color, { RED: () => 'a', GREEN: () => 'c' }));
// @ts-expect-error not a wanted literal
want<'a' | 'b'>(Color.match(input, { RED: () => 'c' }, () => 'b'));
// @ts-expect-error not a wanted literal
want<'a' | 'b'>(Color.match(input, { RED: () => 'a' }, () => 'c'));

// A guard rules a type out only if all of it is in the enum.
export function guards(text: string, either: number | string, flag: boolean, some: 1 | 2 | 3) {
  const Names = defineEnum([text].slice());
  if (!Names.has(text)) expectType<string>(text);
  if (!Names.hasKey(text)) expectType<string>(text);
  if (Names.has(either)) expectAssignable<string>(either);
  [input].filter(Names.has).push('any');

  const Shifted = defineEnum({ A: 1 << 0, B: 'b' });
  if (!Shifted.has(either)) expectType<number | string>(either);
  if (Shifted.has(either)) Shifted.keyOf(either);
  if (Shifted.hasKey(input)) expectType<'A' | 'B'>(input);

  if (!defineEnum({ A: flag }).has(flag)) expectType<boolean>(flag);
  if (!defineEnum({ A: flag ? 1 : 2 }).has(some)) expectType<1 | 2 | 3>(some);
  const id = `id-${text}` as const;
  if (!defineEnum({ A: id }).has(id)) expectType<`id-${string}`>(id);
  const letter = text as 'a' | 'b';
  if (!defineEnum([letter].slice()).has(letter)) expectType<'a' | 'b'>(letter);

  if (Color.has(some)) expectType<1 | 2>(some);
  else expectType<3>(some);
}

// A spread copies the members alone.
const copy = { ...Color };
expectType<1>(copy.RED);
expectNotAssignable<AnyEnum>(copy);
// @ts-expect-error no helpers
copy.values();
// @ts-expect-error no iterator
String([...copy]);
// @ts-expect-error a copy is no enum
first(copy);
const shadowed = { ...defineEnum({ size: 5, B: 1 }) };
expectType<{ size: 5; B: 1 }>(shadowed);
const { RED, ...others } = Color;
// @ts-expect-error no helpers
others.keyOf(RED);
expectType<Color>({ ...helpersOf(Color) }.from(input));
expectAssignable<EnumHelpers<typeof Color>>(Color);
// @ts-expect-error helpers are readonly
Color.size = 1;

// Nothing is known of `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
expectType<Color | undefined>(Color.tryFromKey(untyped));
expectType<Color>(Color.fromKey(untyped));
expectType<'RED' | 'GREEN'>(Color.keyOf(untyped));
expectType<Color>(Color.member(untyped).value);
expectType<Color>(Color.by('code', untyped));
expectType<Color | undefined>(Color.tryBy(untyped, untyped));
expectType<number>(Color.match(untyped, { RED: () => 1, GREEN: () => 2 }).valueOf());

class Planet {
  constructor(readonly mass: number) {}
  get isHeavy() {
    return this.mass > 1;
  }
  weigh(mass: number) {
    return mass * this.mass;
  }
}
const earth = defineEnum({ EARTH: new Planet(1) }).member('EARTH');
expectType<[boolean, number]>([earth.isHeavy, earth.weigh(2)]);

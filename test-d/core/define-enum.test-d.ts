import type { StandardSchemaV1 } from '@standard-schema/spec';
import { assertNever, defineEnum, helpersOf, type Enum, type EnumValue } from 'enumerant';
import { expectAssignable, expectType } from 'tsd';

const Color = defineEnum(
  { RED: 1, GREEN: 2, BLUE: 3 },
  { name: 'Color', aliases: { CRIMSON: 'RED' } },
);
type Color = EnumValue<typeof Color>;
type Key = 'RED' | 'GREEN' | 'BLUE';
declare const color: Color;
declare const input: unknown;

expectType<1>(Color.RED);
expectType<1>(Color.CRIMSON);
expectType<readonly [Key, ...Key[]]>(Color.keys());
expectType<readonly [Color, ...Color[]]>(Color.values());
expectType<(1 | 2 | 3)[]>([...Color]);
expectType<'GREEN'>(Color.keyOf(2));
expectType<Key>(Color.keyOf(color));
expectType<1>(Color.fromKey('CRIMSON'));
expectType<2>(Color.tryFromKey('GREEN'));
expectType<Color>(Color.fromKey(input));
expectType<Color | undefined>(Color.tryFromKey('text' as string));
expectType<Color[]>(['red'].map(Color.coerce));
expectType<Color[]>([input].filter(Color.has));
expectType<(Key | 'CRIMSON')[]>([input].filter(Color.hasKey));
expectType<{ RED: 1; GREEN: 2; BLUE: 3 }>(Color.toObject());
expectAssignable<StandardSchemaV1<Color, Color>>(Color);

expectType<1 | 'green' | null>(
  Color.match(color, { RED: (red) => red, GREEN: () => 'green' as const, BLUE: () => null }),
);
expectType<2 | undefined>(Color.match(input, { GREEN: (green) => green }, () => undefined));

switch (color) {
  case Color.RED:
  case Color.GREEN:
  case Color.BLUE:
    break;
  default:
    assertNever(color);
}

// @ts-expect-error a stray literal
Color.keyOf(4);
// @ts-expect-error members are readonly
Color.RED = 1;
// @ts-expect-error an extra handler
Color.match(color, { RED: () => 1, GREEN: () => 2, BLUE: () => 3, PINK: () => 4 });
// @ts-expect-error null is no value
defineEnum({ A: null });
// @ts-expect-error null is no value
defineEnum({ A: { value: null } });
// @ts-expect-error an unknown option
defineEnum({ A: 1 }, { nmae: 'E' });
// @ts-expect-error a reserved attribute
defineEnum({ A: 1 }, { attributeDefaults: { key: 1 } });
// @ts-expect-error a repeated bigint
defineEnum({ A: 1n, B: 1n });
// @ts-expect-error a repeated boolean
defineEnum({ A: true, B: true });

expectType<'RED' | 'BLUE'>(Color.keyOf(color as 1 | 3));
expectType<'A' | 'B' | 'C'>(defineEnum({ A: 1, B: 2 as number, C: 'c' }).keyOf(1 as number | 'c'));

const Names = defineEnum(['draft', 'published']);
expectType<readonly ['draft', 'published']>(Names.keys());
expectType<readonly ['draft', 'published']>(Names.values());
expectType<'draft'>(Names.draft);

const Mixed = defineEnum({ NUMBER: 1, TEXT: '1', BIG: 1n, YES: true, 404: 'lost' });
expectType<['NUMBER', 'TEXT', 'BIG', 'YES', '404']>([
  Mixed.keyOf(1),
  Mixed.keyOf('1'),
  Mixed.keyOf(1n),
  Mixed.keyOf(true),
  Mixed.keyOf('lost'),
]);
expectType<'lost'>(Mixed.fromKey('404'));

enum Axis {
  X,
  Y,
}
const Native = defineEnum(Axis);
expectType<Axis.X>(Native.X);
expectType<typeof Axis.X | typeof Axis.Y>(Native.coerce(input));
expectAssignable<Axis>(Native.coerce(input));
expectType<'Y'>(Native.keyOf(Axis.Y));
// @ts-expect-error no reverse entries
String(Native[0]);

const Status = defineEnum(
  { DRAFT: { value: 1, code: 'D' }, OPEN: { admin: true }, GONE: 2 },
  { attributeDefaults: { admin: false } },
);
expectType<'OPEN'>(Status.OPEN);
expectType<'D' | undefined>(Status.members()[0].code);
expectType<false>(Status.member(1).admin);
expectType<true>(Status.member('OPEN').admin);
expectType<1>(Status.by('code', 'D'));
expectType<1 | 2 | undefined>(Status.tryBy('admin', false));
// @ts-expect-error an unknown attribute
Status.by('cdoe', 'D');

const Shadow = defineEnum({ size: 5, from: 1 });
expectType<5>(Shadow.size);
expectType<5 | 1>(helpersOf(Shadow).from(input));

const Repeats = defineEnum({ A: 1, B: 1, C: 2 }, { duplicates: 'alias' });
expectType<'A' | 'B'>(Repeats.keyOf(1));
expectType<{ A?: 1; B?: 1; C: 2 }>(Repeats.toObject());

const Wide = defineEnum({} as Record<string, number>);
expectType<number>(Wide.coerce(input));
expectType<string>(Wide.keyOf(1));
expectType<number | undefined>(Wide.tryFromKey('A'));
expectType<readonly [string, ...string[]]>(defineEnum([] as string[]).values());
expectType<'A' | 'B'>(defineEnum({ A: 1 as number, B: 2 as number }).keyOf(1));
expectType<'A' | 'B'>(defineEnum({ A: 1, B: 2 as number }).keyOf(1 as number));

const definition = { A: 1 } as const;
expectType<Enum<typeof definition>>(defineEnum(definition, { name: 'A' }));

import { assertNever, auto, defineEnum, type EnumValue } from 'enumerant';
import { expectType } from 'tsd';

const Day = defineEnum(auto(['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT']));
expectType<0 | 1 | 2 | 3 | 4 | 5 | 6>(Day.from(0));
export function isWeekend(day: EnumValue<typeof Day>) {
  switch (day) {
    case Day.SUN:
    case Day.SAT:
      return true;
    case Day.MON:
    case Day.TUE:
    case Day.WED:
    case Day.THU:
    case Day.FRI:
      return false;
    default:
      return assertNever(day);
  }
}

expectType<{ readonly A: 1; readonly B: 2 }>(auto(['A', 'B'], { start: 1 }));
expectType<{ readonly ZERO: 0; readonly ONE: 1; readonly X: 48; readonly Y: 49 }>(
  auto(['ZERO', 'ONE', ['X', 48], 'Y']),
);
expectType<{ readonly A: 0; readonly B: { readonly value: 1; readonly label: 'Bee' } }>(
  auto(['A', ['B', { label: 'Bee' }]]),
);
expectType<string | number | bigint | boolean>(auto([['A', JSON.parse('1')], 'B']).B);
declare const isText: boolean;
expectType<{ readonly A: number | string }>(
  auto(['A'], isText ? { map: (n: number) => n.toFixed() } : { map: (n: number) => n * 2 }),
);
expectType<{ readonly A: number; readonly B: string; readonly C: string }>(
  auto(['A', ['B', 1, (n) => n.toFixed()], 'C'], { map: (n) => 2 ** n }),
);
expectType<{ readonly A: 0; readonly B: number }>(auto(['A', 'B'], { step: 0.5 }));
expectType<{ readonly A: number; readonly B: number }>(auto(['A', 'B'], { start: 1 as number }));
expectType<number>(defineEnum(auto([] as string[])).from(0));

// @ts-expect-error a repeated name
auto(['A', ['A', 5]]);
// @ts-expect-error the jump lands on a value in use
defineEnum(auto(['A', 'B', ['C', 1]]));

declare const more: ('C' | 'D')[];
expectType<{ readonly A: 0; readonly B: 1; readonly C: number; readonly D: number }>(
  auto(['A', 'B', ...more]),
);
expectType<{ readonly A: 0; readonly C: number; readonly D: number; readonly Z: number }>(
  auto(['A', ...more, 'Z']),
);
const twelve = auto(['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', ['J', 98], 'K', 'L']);
expectType<[8, 98, 99, 100]>([twelve.I, twelve.J, twelve.K, twelve.L]);

import type { Sum, TupleOf } from 'type-fest';

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** The digits of a whole number, lowest first. */
type DigitsOf<
  Text,
  Digits extends Digit[] = [],
> = Text extends `${infer First extends Digit}${infer Rest}`
  ? DigitsOf<Rest, [First, ...Digits]>
  : Digits;

type Lowest<Digits> = Digits extends [infer First extends Digit, ...unknown[]] ? First : 0;
type Higher<Digits> = Digits extends [unknown, ...infer Rest] ? Rest : [];

type AddDigits<Left, Right, Carry extends unknown[] = [], Text extends string = ''> = [
  Left,
  Right,
  Carry,
] extends [[], [], []]
  ? Text
  : `${[...TupleOf<Lowest<Left>>, ...TupleOf<Lowest<Right>>, ...Carry]['length'] & number}` extends infer Total extends
        string
    ? Total extends `1${infer Ones extends Digit}`
      ? AddDigits<Higher<Left>, Higher<Right>, [unknown], `${Ones}${Text}`>
      : AddDigits<Higher<Left>, Higher<Right>, [], `${Total}${Text}`>
    : never;

type ToNumber<Text> = Text extends `${infer Result extends number}` ? Result : number;

/** The next whole number, as text. Unlike a sum, it costs the same however many digits there are. */
type Successor<Text> = Text extends `${infer Head}9`
  ? `${Head extends '' ? 1 : Successor<Head>}0`
  : Text extends `${infer Head}${Digit}`
    ? Text extends `${Head}${infer Last extends Digit}`
      ? `${Head}${[1, 2, 3, 4, 5, 6, 7, 8, 9, never][Last]}`
      : never
    : never;

type Magnitude<Value extends number> = `${Value}` extends `-${infer Digits}` ? Digits : `${Value}`;
type Thousands = [Digit, Digit, Digit, Digit, ...Digit[]];

/**
 * The sum of two integer literals, else `number`. type-fest's `Sum` builds tuples as long as its
 * operands, so it serves small negative numbers, and the rest are added digit by digit.
 */
export type Add<Left extends number, Right extends number> = `${Left | Right}` extends `${bigint}`
  ? `${Left}${Right}` extends `${string}-${string}`
    ? Extract<DigitsOf<Magnitude<Left | Right>>, Thousands> extends never
      ? Sum<Left, Right>
      : number
    : ToNumber<
        Right extends 1
          ? Successor<`${Left}`>
          : AddDigits<DigitsOf<`${Left}`>, DigitsOf<`${Right}`>>
      >
  : number;

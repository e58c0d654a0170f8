import {
  defineEnum,
  EnumError,
  helpersOf,
  isEnum,
  type AnyEnum,
  type EnumDefinition,
  type EnumErrorCode,
  type EnumHelpers,
  type EnumKey,
  type EnumKeyOf,
  type EnumMember,
  type EnumPair,
  type EnumPrimitive,
  type EnumReverse,
  type EnumValue,
  type EnumValueOf,
} from 'enumerant';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

declare const type: <Type>() => Type;
const Status = defineEnum(
  { DRAFT: { value: 1, code: 'D' }, GONE: 'gone' },
  { aliases: { NEW: 'DRAFT' } },
);
type Status = typeof Status;

expectType<1 | 'gone'>(type<EnumValue<Status>>());
expectType<'DRAFT' | 'GONE'>(type<EnumKey<Status>>());
expectType<readonly ['DRAFT', 1] | readonly ['GONE', 'gone']>(type<EnumPair<Status>>());
expectType<{ readonly 1: 'DRAFT'; readonly gone: 'GONE' }>(type<EnumReverse<Status>>());
expectType<'GONE'>(type<EnumKeyOf<Status, 'gone'>>());
expectType<1>(type<EnumValueOf<Status, 'NEW'>>());
expectType<
  | { readonly key: 'DRAFT'; readonly value: 1; readonly ordinal: number; readonly code: 'D' }
  | {
      readonly key: 'GONE';
      readonly value: 'gone';
      readonly ordinal: number;
      readonly code?: undefined;
    }
>(type<EnumMember<Status>>());
expectType<EnumHelpers<Status>>(helpersOf(Status));
expectType<string | number | bigint | boolean>(type<EnumPrimitive>());
expectType<EnumErrorCode>(type<EnumError>().code);
expectAssignable<EnumDefinition>({ A: { value: 1 } });
expectAssignable<AnyEnum>(Status);

expectNotAssignable<EnumValue<Status>>(2);
expectNotAssignable<EnumKey<Status>>('keys');
expectNotAssignable<EnumPair<Status>>(['DRAFT', 'gone'] as const);
expectNotAssignable<EnumMember<Status>>({ key: 'GONE', value: 1, ordinal: 0 } as const);
expectNotAssignable<EnumDefinition>([1]);
expectNotAssignable<EnumPrimitive>(null);
expectNotAssignable<EnumErrorCode>('OOPS');
expectNotAssignable<EnumHelpers<Status>>({});
expectNotAssignable<AnyEnum>({ DRAFT: 1 });
// @ts-expect-error not a value
type<EnumKeyOf<Status, 2>>();
// @ts-expect-error OPEN is not a key
type<EnumValueOf<Status, 'OPEN'>>();
// @ts-expect-error not a value
type<EnumReverse<Status>[2]>();

function describe<E extends AnyEnum>(
  source: E,
  input: unknown,
): [EnumKey<E>, EnumValue<E>, number, EnumKey<E>[], EnumValue<E>[]] {
  const { coerce, keyOf, fromKey, member, keys, members, pairs, values } = helpersOf(source);
  const value = coerce(input);
  const key: EnumKey<E> = keyOf(value);
  return [
    key,
    fromKey(key),
    member(value).ordinal,
    [...keys(), ...members().map((each) => each.key)],
    [...values(), ...pairs().map((pair) => pair[1])],
  ];
}
expectType<1 | 'gone'>(describe(Status, 1)[1]);

const unknown = type<unknown>();
if (isEnum(unknown)) {
  expectType<EnumPrimitive>(helpersOf(unknown).coerce(1));
  expectType<string>(helpersOf(unknown).keyOf(1));
  expectType<string>(helpersOf(unknown).keyOf(type<string>()));
  expectType<unknown>(helpersOf(unknown).members()[0]['label']);
}

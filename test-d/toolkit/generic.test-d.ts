// Every export, called where the enum is a type parameter, is wide, or is `any`.
import {
  assertNever,
  at,
  auto,
  compare,
  defineEnum,
  defineFlags,
  derive,
  EnumError,
  extend,
  findWhere,
  first,
  helpersOf,
  isEnum,
  labelOf,
  last,
  localize,
  mapKeys,
  merge,
  nameOf,
  next,
  omit,
  pick,
  predicates,
  previous,
  range,
  sorted,
  toNativeEnum,
  toOptions,
  toRecord,
  valuesAt,
  where,
  withMethods,
  type AnyEnum,
  type AnyFlags,
  type EnumKey,
  type EnumMessages,
  type EnumPrimitive,
  type EnumValue,
  type FlagSet,
  type LocalizedEnum,
  type NativeEnum,
} from 'enumerant';
import { enumSchema, toJsonSchema, type EnumSchema } from 'enumerant/schema';
import { expectAssignable, expectType } from 'tsd';

declare const t: (key: string) => string;
declare function outputOf<Output>(schema: EnumSchema<unknown, Output>): Output;

export function generic<E extends AnyEnum, Other extends AnyEnum>(
  source: E,
  other: Other,
  value: EnumValue<E>,
  key: EnumKey<E>,
  messages: EnumMessages<E>,
) {
  type Value = EnumValue<E>;
  expectType<boolean>(isEnum(source));
  expectType<string | undefined>(nameOf(source));
  expectType<Value>(helpersOf(source).from(value));
  expectType<NativeEnum<E>>(toNativeEnum(source));
  expectType<boolean>(source instanceof EnumError);
  if (typeof key !== 'string') assertNever(key);

  expectType<[Value, Value]>([first(source), last(source)]);
  expectType<Value | undefined>(at(source, 0));
  expectType<Value | undefined>(previous(source, value));
  expectType<Value>(next(source, value, { wrap: true }));
  expectType<number>(compare(source)(value, value));
  expectType<Value[]>(range(source, value, value));
  expectType<Value[]>(sorted(source, 'key'));

  expectType<Value[]>(where(source, ({ ordinal }) => ordinal > 0));
  expectAssignable<Value[]>(where(source, { key }));
  expectType<Value | undefined>(findWhere(source, (member) => member.key === key));
  expectAssignable<Value | undefined>(findWhere(source, { ordinal: 0 }));
  expectAssignable<Value>(valuesAt(source, [key])[0]);
  expectAssignable<number>(toRecord(source, ({ ordinal }) => ordinal)[value]);
  expectAssignable<object>(mapKeys(source, 'camel'));
  expectType<Record<string, Value>>(mapKeys(source, (name) => name.toLowerCase()));
  expectAssignable<object>(predicates(source));

  expectType<string>(labelOf(source, value));
  expectType<{ value: Value; label: string }[]>(toOptions(source));
  expectType<LocalizedEnum<E>>(localize(source, { locale: 'de', t }));
  expectType<LocalizedEnum<E>>(localize(source, { locale: 'de', messages }));
  expectType<LocalizedEnum<E>>(localize(source, { locale: 'de', messages: {} }));

  expectAssignable<AnyEnum>(extend(source, { UNKNOWN: -1 }));
  expectAssignable<AnyEnum>(extend(source, ['unknown'], { name: 'More' }));
  expectAssignable<AnyEnum>(merge(source, other));
  expectAssignable<AnyEnum>(merge(defineEnum(['none']), source));
  expectAssignable<AnyEnum>(pick(source, [key]));
  expectAssignable<AnyEnum>(omit(source, [key]));
  expectAssignable<AnyEnum>(derive(source, (member) => ({ lower: member.key.toLowerCase() })));
  const methodical = withMethods(source, (self) => ({ initial: () => first(self) }));
  expectAssignable<AnyEnum>(methodical);
  expectType<Value>(methodical.initial());

  const names: readonly string[] = helpersOf(source).keys();
  expectType<number>(defineEnum(auto(names)).from(0));
  expectType<number>(defineFlags(names).all);

  expectAssignable<Value>(outputOf(enumSchema(source)));
  expectAssignable<Value>(outputOf(enumSchema(source, { accept: 'any', default: value })));
  expectAssignable<Value | null>(outputOf(enumSchema(source, { accept: 'key', nullable: true })));
  expectAssignable<Value[]>(outputOf(enumSchema(source, { many: true, default: [value] })));
  expectType<Record<string, unknown>>(toJsonSchema(source, { default: value }));

  // @ts-expect-error What does not depend on the enum is still checked.
  enumSchema(source, { nullable: true, mnay: true });
}

export function genericFlags<F extends AnyFlags>(flags: F, set: FlagSet<F>) {
  expectType<string | undefined>(nameOf(flags));
  expectType<string>(helpersOf(flags).format(set));
  expectAssignable<FlagSet<F>>(outputOf(enumSchema(flags, { many: true, default: set })));
  expectType<Record<string, unknown>>(toJsonSchema(flags));
}

// What a generic function returns is exact again for its caller.
const Color = defineEnum({ RED: 1, GREEN: 2 });
const widened = <E extends AnyEnum>(source: E) => extend(source, { UNKNOWN: -1 });
const schemaOf = <E extends AnyEnum>(source: E) => enumSchema(source, { nullable: true });
const ordinalsOf = <E extends AnyEnum>(source: E) => toRecord(source, ({ ordinal }) => ordinal);
expectType<1 | 2 | -1>(widened(Color).from(1));
expectType<EnumSchema<1 | 2 | null, 1 | 2 | null>>(schemaOf(Color));
expectType<Record<1 | 2, number>>(ordinalsOf(Color));
expectType<Record<'1' | 'true', number>>(ordinalsOf(defineEnum({ BIG: 1n, YES: true })));

export function wide(names: string[], codes: Record<string, number>) {
  const Wide = defineEnum(names);
  expectType<boolean>(isEnum(Wide));
  expectType<string | undefined>(nameOf(Wide));
  expectType<number>(helpersOf(Wide).size);
  expectType<string | undefined>(toNativeEnum(Wide).any);

  expectType<[string, string]>([first(Wide), last(Wide)]);
  expectType<string | undefined>(at(Wide, 0));
  expectType<string | undefined>(previous(Wide, 'any'));
  expectType<string>(next(Wide, 'any', { wrap: true }));
  expectType<number>(compare(Wide)('one', 'other'));
  expectType<string[]>(range(Wide, 'one', 'other'));
  expectType<string[]>(sorted(Wide, 'key'));

  expectType<string[]>(where(Wide, { key: 'any' }));
  expectType<string | undefined>(findWhere(Wide, { ordinal: 0 }));
  expectType<[string]>(valuesAt(Wide, ['any']));
  expectType<Record<string, number>>(toRecord(Wide, ({ ordinal }) => ordinal));
  expectType<string | undefined>(mapKeys(Wide, 'camel').inProgress);
  expectType<string | undefined>(mapKeys(Wide, 'snake').in_progress);
  expectType<string | undefined>(mapKeys(Wide, 'kebab')['in-progress']);
  expectType<string | undefined>(mapKeys(Wide, 'pascal').InProgress);
  expectType<string | undefined>(mapKeys(Wide, 'constant').IN_PROGRESS);
  const text = String(names);
  expectType<boolean | undefined>(predicates(Wide).isInProgress?.(text));
  const { isDraft } = predicates(Wide);
  if (isDraft && !isDraft(text)) expectType<string>(text);

  expectType<string>(labelOf(Wide, 'any'));
  expectType<{ value: string; label: string }[]>(toOptions(Wide));
  expectType<string>(localize(Wide, { locale: 'de', messages: { any: 'Alle' } }).fromLabel('Alle'));

  expectType<string | -1>(extend(Wide, { UNKNOWN: -1 }).from(1));
  expectType<string | number>(merge(Wide, defineEnum(codes)).from(1));
  expectType<string>(pick(Wide, ['any']).from(1));
  expectType<string>(omit(Wide, ['any']).from(1));
  expectType<number>(derive(Wide, ({ key }) => ({ length: key.length })).member('any').length);
  expectType<string>(withMethods(Wide, (self) => ({ initial: () => first(self) })).initial());
  expectType<number>(defineEnum(auto(names)).from(0));
  expectType<number>(defineFlags(codes).combine('any', 1));

  expectType<EnumSchema<string | undefined, string>>(enumSchema(Wide, { default: 'any' }));
  expectType<Record<string, unknown>>(toJsonSchema(Wide));
}

/* eslint-disable @typescript-eslint/no-explicit-any */
export function untyped(source: any) {
  expectType<boolean>(isEnum(source));
  expectType<string | undefined>(nameOf(source));
  expectAssignable<EnumPrimitive>(helpersOf(source).from(1));
  expectAssignable<EnumPrimitive | undefined>(toNativeEnum(source).ANY);
  expectAssignable<EnumPrimitive>(defineEnum(source).from(1));
  expectAssignable<number | bigint>(defineFlags(source).from(1));
  expectType<number>(defineEnum(auto(source)).from(0));

  expectType<[any, any]>([first(source), last(source)]);
  expectType<[any, any, any]>([at(source, 0), next(source, 1), previous(source, 1)]);
  expectType<number>(compare(source)(1, 2));
  expectType<any[]>(range(source, 1, 2));
  expectType<any[]>(sorted(source, 'code'));

  expectAssignable<EnumPrimitive[]>(where(source, { code: 'x' }));
  expectType<any>(findWhere(source, ({ key }) => key === 'ANY'));
  expectType<[any]>(valuesAt(source, ['ANY']));
  expectType<number | undefined>(toRecord(source, ({ ordinal }) => ordinal).ANY);
  expectType<any>(mapKeys(source, 'camel').inProgress);
  expectType<boolean | undefined>(predicates(source).isAny?.(1));

  expectType<string>(labelOf(source, 1));
  expectType<{ value: any; label: string }[]>(toOptions(source));
  expectType<any>(localize(source, { locale: 'de', messages: { ANY: 'Alle' } }).fromLabel('Alle'));

  expectType<EnumPrimitive>(extend(source, { UNKNOWN: -1 }).from(1));
  expectAssignable<EnumPrimitive>(extend(Color, source).from(1));
  expectType<EnumPrimitive>(merge(source, Color).from(1));
  expectType<EnumPrimitive>(merge(Color, source).from(1));
  expectType<EnumPrimitive>(pick(source, ['ANY']).from(1));
  expectType<EnumPrimitive>(omit(source, ['ANY']).from(1));
  expectType<EnumPrimitive>(derive(source, ({ ordinal }) => ({ twice: ordinal * 2 })).from(1));
  expectAssignable<number>(withMethods(source, () => ({ one: () => 1 })).one());

  expectType<any>(outputOf(enumSchema(source, { accept: 'any', default: 1 })));
  expectType<Record<string, unknown>>(toJsonSchema(source));
}

// A value typed `AnyEnum` itself, as in a list of enums.
export function unknownEnum(source: AnyEnum) {
  expectType<EnumPrimitive[]>(where(source, { code: 'x' }));
  expectType<EnumPrimitive | undefined>(mapKeys(source, 'camel').inProgress);
  expectType<boolean | undefined>(predicates(source).isAny?.(1));
  expectType<EnumPrimitive>(extend(source, { UNKNOWN: -1 }).from(1));
  expectType<EnumPrimitive>(merge(source, source).from(1));
  expectType<EnumPrimitive>(pick(source, ['ANY']).from(1));
  expectType<EnumPrimitive>(omit(source, ['ANY']).from(1));
  expectType<EnumPrimitive>(derive(source, ({ ordinal }) => ({ twice: ordinal * 2 })).from(1));
  expectType<EnumPrimitive>(outputOf(enumSchema(source, { default: 1 })));
  expectType<EnumPrimitive | undefined>(toNativeEnum(source).ANY);
}

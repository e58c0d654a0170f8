// Every helper, called where the enum or its definition is a type parameter.
import {
  defineEnum,
  helpersOf,
  type AnyEnum,
  type EnumDefinition,
  type EnumKey,
  type EnumMember,
  type EnumValue,
} from 'enumerant';
import { expectAssignable, expectType } from 'tsd';

export function generic<E extends AnyEnum>(
  source: E,
  value: EnumValue<E>,
  key: EnumKey<E>,
  input: unknown,
) {
  type Value = EnumValue<E>;
  const helpers = helpersOf(source);
  expectType<number>(helpers.size);
  expectType<Value>(helpers.values()[0]);
  expectType<EnumKey<E>>(helpers.keys()[0]);
  expectType<Value[]>(helpers.values().map((each) => each));
  expectType<Value[]>([...helpers]);
  for (const each of helpers.values()) expectType<Value>(each);
  expectAssignable<readonly Value[]>(helpers.values());
  expectAssignable<Value>(helpers.pairs()[0][1]);
  expectAssignable<Value>(helpers.members()[0].value);
  expectAssignable<Value>(helpers.member(value).value);
  expectType<EnumMember<E> | undefined>(helpers.tryMember(input));
  expectAssignable<Value[]>([input].filter(helpers.has));
  expectAssignable<string[]>([input].filter(helpers.hasKey));
  expectType<[Value, Value]>([helpers.from(input), helpers.coerce(input)]);
  expectType<Value | undefined>(helpers.tryFrom(input) ?? helpers.tryCoerce(input));
  expectAssignable<Value>(helpers.fromKey(key));
  expectAssignable<Value | undefined>(helpers.tryFromKey(key));
  expectAssignable<EnumKey<E>>(helpers.keyOf(value));
  expectType<EnumKey<E> | undefined>(helpers.tryKeyOf(input));
  expectAssignable<Value>(helpers.by('code', input));
  expectAssignable<Value | undefined>(helpers.tryBy('code', input));
  expectAssignable<object>(helpers.toObject());
}

export function matchAll<E extends AnyEnum>(
  source: E,
  value: EnumValue<E>,
  handlers: Record<EnumKey<E>, () => string>,
): string {
  return helpersOf(source).match(value, handlers);
}

const wrap = <const Definition extends EnumDefinition>(definition: Definition) =>
  defineEnum(definition);
expectType<1 | 2>(wrap({ A: 1, B: 2 }).from(1));
expectType<readonly ['a', 'b']>(wrap(['a', 'b']).values());

export function named<const Definition extends EnumDefinition>(
  name: string,
  definition: Definition,
) {
  const defined = defineEnum(definition, { name, attributeDefaults: { active: true } });
  expectType<number>(helpersOf(defined).size);
  return defined;
}
expectType<true>(named('E', { A: 1 }).member(1).active);

const listed = <Name extends string>(names: Name[]) => defineEnum(names);
expectType<'a' | 'b'>(listed(['a', 'b']).from('a'));
const numbered = <Key extends string>(codes: Record<Key, number>) => defineEnum(codes);
expectType<number>(numbered({ A: 1 }).A);

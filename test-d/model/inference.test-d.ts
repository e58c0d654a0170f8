import { defineEnum, type AnyEnum, type EnumPrimitive, type EnumValue } from 'enumerant';
import { enumAttribute, enumPreset, enumsOf, validateEnums, withEnums } from 'enumerant/model';
import { expectAssignable, expectType } from 'tsd';

const Level = defineEnum({ LOW: { id: 10, group: 1 }, HIGH: { id: 20, group: 1 } });

class Task extends withEnums(Object, {
  level: enumAttribute(Level, { column: 'level_id', store: { attribute: 'id' }, default: 'LOW' }),
  next: enumAttribute(Level, { column: 'c', prefix: true, onUnknown: (raw) => ({ raw }) }),
}) {
  override get levelLabel(): string {
    return this.level;
  }
}
const task = new Task({ level: Level.HIGH });
expectType<10 | 20 | null | undefined>(task.level_id);
expectType<'LOW' | 'HIGH' | { raw: EnumPrimitive } | undefined>(task.next);
enumPreset({ nullable: true })(Level, { onUnknown: (raw) => [raw] satisfies EnumPrimitive[] });
// @ts-expect-error two members share it
enumAttribute(Level, { column: 'c', store: { attribute: 'group' } });
// @ts-expect-error a stray fallback
enumAttribute(Level, { column: 'c', onUnknown: 'MID' });
// @ts-expect-error a misspelt option
enumAttribute(Level, { column: 'c', nulable: true, onUnknown: (raw) => raw });

const Event = defineEnum(['user.created', 'image/png', 'a.b', 'a/b', 'x.y']);
class Base {
  isImagePng = 'taken';
}
const hook = new (withEnums(Base, { event: enumAttribute(Event) }))();
expectType<[boolean, boolean, string]>([
  hook.isUserCreated(),
  hook['isUser.created'](),
  hook.isImagePng,
]);
expectType<() => void>(hook.setImagePng);
// @ts-expect-error it could mean either of two members
hook.isAB();
// A second spelling gives way to a subclass's attribute.
const Hook = withEnums(Object, { event: enumAttribute(Event) });
withEnums(Hook, { other: enumAttribute(defineEnum(['USER_CREATED'])) });

declare const names: string[];
class Wide extends withEnums(Base, {
  kind: enumAttribute(defineEnum(names), { default: 'a' }),
  kinds: enumAttribute(defineEnum(names), { many: true, default: [], prefix: true }),
}) {
  settings = 1;
}
expectType<[string, readonly string[]]>([new Wide().kind, new Wide().kinds]);

export function generic<E extends AnyEnum>(source: E, value: EnumValue<E>): void {
  const Model = withEnums(Object, {
    state: enumAttribute(source, { column: 'cd', store: 'key', default: value }),
    next: enumPreset({ prefix: true })(source, { nullable: true }),
  });
  const model = new Model();
  model.assignState(value);
  expectType<boolean>(model.stateChanged);
  validateEnums(model);
  enumsOf(Model);
}

export const withLevel = <Class extends typeof Base>(base: Class) =>
  withEnums(base, { level: enumAttribute(Level) });
expectType<boolean>(new (withLevel(Base))().isLow());

// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
const loose = new (withEnums(Object, { state: enumAttribute(untyped, { default: 1 }) }))();
expectAssignable<unknown>(loose.state);
expectType<boolean>(loose.stateChanged);

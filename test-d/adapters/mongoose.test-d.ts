import { defineEnum, type AnyEnum } from 'enumerant';
import { enumAttribute } from 'enumerant/model';
import { enumPlugin, type EnumModel } from 'enumerant/mongoose';
import { model, Schema } from 'mongoose';
import { expectType } from 'tsd';

const Level = defineEnum({ LOW: { value: 1, id: 10 }, HIGH: { value: 2, id: 20 } });
const plugin = enumPlugin({
  level: enumAttribute(Level, { store: { attribute: 'id' }, default: Level.LOW }),
  events: enumAttribute(defineEnum(['user.created']), { many: true, default: [] }),
});
type Fields = { title: string; eventsLabel: number };
const schema = new Schema({ title: String, eventsLabel: Number }).plugin(plugin);
const Task = model<Fields, EnumModel<Fields, typeof plugin>>('Task', schema);
const typed = new Schema<Fields>({ title: String, eventsLabel: Number }).plugin(plugin);
model<Fields, EnumModel<Fields, typeof plugin>>('Typed', typed);

const task = await Task.findOne({ level: { $gte: Level.LOW } })
  .notUserCreated()
  .high()
  .orFail();
expectType<[1 | 2, 1 | 2, boolean, string, 10 | 20]>([
  task.level,
  task.levelWas,
  task.levelChanged,
  task.levelLabel,
  task.levelMember.id,
]);
expectType<(input: unknown) => void>(task.assignLevel);
expectType<[boolean, number]>([task.isUserCreated(), task.eventsLabel]);
expectType<string>(new Task({ level: Level.HIGH }).levelLabel);
// @ts-expect-error it is read-only
task.levelWas = 1;
// @ts-expect-error a stray value
task.events = ['user.deleted'];

export const generic = <E extends AnyEnum>(source: E): Schema =>
  new Schema({}).plugin(enumPlugin({ state: enumAttribute(source, { store: 'key' }) }));

declare const names: string[];
export const wide = enumPlugin({ kind: enumAttribute(defineEnum(names), { default: 'a' }) });
declare const Wide: EnumModel<Fields, typeof wide>;
expectType<[string, string]>([new Wide().kind, new Wide().kindLabel]);

// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
new Schema({}).plugin(enumPlugin({ state: enumAttribute(untyped) }));

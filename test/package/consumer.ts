// Compiled against the installed package, with declarations: each export must be nameable.
import {
  auto,
  defineEnum,
  defineFlags,
  derive,
  extend,
  helpersOf,
  localize,
  mapKeys,
  merge,
  pick,
  predicates,
  toOptions,
  where,
  withMethods,
  type AnyEnum,
  type EnumValue,
} from 'enumerant';
import { enumAttribute, enumPreset, withEnums } from 'enumerant/model';
import { enumSchema } from 'enumerant/schema';
import { enumCodec, snapshot } from 'enumerant/storage';

export const Color = defineEnum({ RED: 1, GREEN: 2 });
export type Color = EnumValue<typeof Color>;
export const Job = defineEnum(auto(['NEW', ['IN_PROGRESS', 5, { busy: true }]]), {
  aliases: { FRESH: 'NEW' },
  attributeDefaults: { busy: false },
});
export const Mode = defineFlags(['read', 'write']);

export const key: 'GREEN' = Color.keyOf(2);
export const busy: 5[] = where(Job, { busy: true });
export const cased: { new: 0; inProgress: 5 } = mapKeys(Job, 'camel');
export const matched: 'stop' | 'go' = Color.match(Color.coerce('red'), {
  RED: () => 'stop' as const,
  GREEN: () => 'go' as const,
});
export const bit: 2 = Mode.write;

export const composed = [
  extend(Color, { BLUE: 3 }),
  merge(Color, Job),
  pick(Job, ['NEW']),
  derive(Job, ({ key }) => ({ size: key.length })),
  withMethods(Color, () => ({ one: () => 1 })),
] as const;
export const parts = [
  Job.members(),
  Job.pairs(),
  Job.toObject(),
  Job.match,
  Job['~standard'],
  helpersOf(Job),
  helpersOf(Mode),
  predicates(Job),
  toOptions(Job),
  localize(Job, { locale: 'de', messages: {} }),
] as const;
export const schema = enumSchema(Job, { accept: 'any', many: true });
export const codec = enumCodec(Job, { store: 'key' });
export const stored: 'NEW' | 'IN_PROGRESS' = codec.encode(Job.NEW);
export const recorded = snapshot(codec);
export const preset = enumPreset({ nullable: true });
export class Task extends withEnums(Object, { job: enumAttribute(Job, { default: Job.NEW }) }) {}
export const started: boolean = new Task().isInProgress();

export const parse = <E extends AnyEnum>(source: E, input: unknown) =>
  helpersOf(source).coerce(input);
export const validatorOf = <E extends AnyEnum>(source: E) => enumSchema(source);
export const codecOf = <E extends AnyEnum>(source: E) => enumCodec(source);

// @ts-expect-error a stray literal
export const stray: Color = 3;
// @ts-expect-error a repeated value
defineEnum({ A: 1, B: 1 });
// @ts-expect-error a repeated name
defineEnum(['a', 'a']);
// @ts-expect-error a value in use
extend(Color, { BLUE: 1 });

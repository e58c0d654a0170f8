import { auto, defineEnum, mapKeys, predicates } from 'enumerant';
import type { AutoDefinition, EnumPredicates, MappedKeys } from 'enumerant';
import { expectNotAssignable, expectType } from 'tsd';

const Stage = defineEnum({ IN_PROGRESS: 1 });

expectType<MappedKeys<typeof Stage, 'camel'>>(mapKeys(Stage, 'camel'));
expectType<{ inProgress: 1 }>({} as MappedKeys<typeof Stage, 'camel'>);
expectNotAssignable<MappedKeys<typeof Stage, 'camel'>>({ in_progress: 1 });

expectType<EnumPredicates<typeof Stage>>(predicates(Stage));
expectNotAssignable<keyof EnumPredicates<typeof Stage>>('isDone');

expectType<AutoDefinition<readonly ['A', 'B'], 0, 1, never>>(auto(['A', 'B']));
expectNotAssignable<AutoDefinition<readonly ['A', 'B'], 0, 1, never>>({ A: 0, B: 2 } as const);

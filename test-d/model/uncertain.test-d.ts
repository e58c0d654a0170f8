import { defineEnum } from 'enumerant';
import { enumAttribute, withEnums, type EnumFields } from 'enumerant/model';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

declare const no: boolean;

const attributes = { kind: enumAttribute(defineEnum({ a: { n: 1 } }), { default: 'a' }) };
const row = new (withEnums(Object, attributes))();
expectType<1>(row.kindMember.n);
expectAssignable<EnumFields<typeof attributes>>(row);
expectType<'a'>(({} as EnumFields<typeof attributes>).kind);
expectNotAssignable<EnumFields<typeof attributes>>({ kind: 'a' } as const);

const Plan = defineEnum({ FREE: 0, ...(no ? { BETA: 1 as const } : {}) });
const account = new (withEnums(Object, { plan: enumAttribute(Plan) }))();
expectType<[() => boolean, (() => boolean) | undefined]>([account.isFree, account.isBeta]);

const prefixed = new (withEnums(Object, { plan: enumAttribute(Plan, { prefix: no }) }))();
expectType<(() => boolean) | undefined>(prefixed.isPlanFree);

import { defineEnum, defineFlags } from 'enumerant';
import {
  diffSnapshots,
  enumCodec,
  formatPlan,
  planCreation,
  planMigration,
  snapshot,
  type EnumChange,
  type EnumCodec,
  type EnumSnapshot,
  type MigrationStep,
  type SqlTarget,
} from 'enumerant/storage';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';

const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
const Mode = defineFlags({ READ: 1n });
declare const raw: unknown;

const byKey = enumCodec(Status, { store: 'key' });
expectType<EnumCodec<typeof Status, 'key'>>(byKey);
expectNotAssignable<EnumCodec<typeof Status>>(byKey);
expectType<'DRAFT' | 'LIVE'>(byKey.encode(0));
expectType<null>(byKey.encode(null));
expectType<0 | 1>(byKey.decode('DRAFT'));
expectType<0 | 1 | null>(byKey.decode(raw));
expectType<number>(enumCodec(Status, { store: 'ordinal' }).encode(1));
expectType<0 | 1>(enumCodec(Status, { onUnknown: Status.DRAFT }).decode(9));
expectType<0 | 1 | 'unknown'>(enumCodec(Status, { onUnknown: () => 'unknown' }).decode(9));
expectType<bigint>(enumCodec(Mode).encode(1n));

const recorded = snapshot(byKey);
const target: SqlTarget = { dialect: 'sqlite', columns: [{ table: 't', column: 'c' }] };
expectType<EnumSnapshot>(recorded);
expectType<EnumChange[]>(diffSnapshots(recorded, snapshot(Mode)));
expectType<MigrationStep[]>(
  planMigration(recorded, recorded, { ...target, replacements: { A: null } }),
);
expectType<string>(formatPlan(planCreation(recorded, target)));
expectAssignable<MigrationStep>({ description: '', statements: [''] });
expectNotAssignable<MigrationStep>({ description: '', statements: '' });
expectNotAssignable<SqlTarget>({ dialect: 'mysql' } as const);
expectNotAssignable<EnumSnapshot>({ ...recorded, version: 2 } as const);
expectNotAssignable<EnumChange['type']>('exploded');

// @ts-expect-error a key is no value
byKey.encode('DRAFT');
// @ts-expect-error flags are stored as their value
enumCodec(Mode, { store: 'key' });
// @ts-expect-error null would erase the stored value
enumCodec(Status, { onUnknown: () => null });
// @ts-expect-error a stray fallback
enumCodec(Status, { onUnknown: 2 });

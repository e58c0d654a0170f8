import { defineEnum } from 'enumerant';
import { planCreation, planMigration, snapshot } from 'enumerant/storage';
import type { MigrationStep, SqlTarget } from 'enumerant/storage';
import { expectType } from 'tsd';

const recorded = snapshot(defineEnum(['a']));
const target: SqlTarget<'mysql'> = {
  dialect: 'mysql',
  columns: [{ table: 't', column: 's', sqlType: 'enum' }],
};

expectType<MigrationStep[]>(planCreation(recorded, target));
expectType<MigrationStep[]>(
  planMigration(recorded, recorded, { ...target, revision: 1, vouch: ['feed'] }),
);
expectType<'none' | undefined>(planCreation(recorded, target)[0]?.transaction);
expectType<string | undefined>(recorded.attribute);

// @ts-expect-error no such database
planCreation(recorded, { ...target, dialect: 'oracle' });
// @ts-expect-error no such type
planCreation(recorded, { ...target, columns: [{ table: 't', column: 's', sqlType: 'uuid' }] });
// @ts-expect-error it takes a list of names
planMigration(recorded, recorded, { ...target, vouch: 'feed' });

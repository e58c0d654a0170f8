// Applies prisma/migrations with Prisma's own engine, and prints what it would still generate.
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { readdirSync, readFileSync } from 'node:fs';
import pg from 'pg';

const code = readFileSync(
  new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm')),
);
const { instance } = await WebAssembly.instantiate(code, { './schema_engine_bg.js': bindings });
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

// The engine reads catalog columns of the types "char" and name, which the adapter does not know.
const AS_TEXT = { 18: 25, 19: 25, 1002: 1009, 1003: 1009 };
class Pool extends pg.Pool {
  async query(...input) {
    const result = await super.query(...input);
    for (const field of result.fields ?? [])
      field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
    return result;
  }
}

// The adapter would cut a script at every semicolon, also within a function's body.
class Adapter extends PrismaPg {
  async connect() {
    const connection = await super.connect();
    connection.executeScript = async (script) => void (await connection.client.query(script));
    return connection;
  }
}

const baseDir = 'prisma/migrations';
const read = (path) => readFileSync(`${baseDir}/${path}`, 'utf8');
const content = readFileSync('prisma/schema.prisma', 'utf8');
const engine = await bindings.SchemaEngine.new(
  { datamodels: [['schema.prisma', content]] },
  () => undefined,
  bindMigrationAwareSqlAdapterFactory(
    new Adapter(new Pool({ connectionString: process.env.DATABASE_URL })),
  ),
);

const filters = { externalTables: [], externalEnums: [] };
const migrationsList = {
  baseDir,
  lockfile: { path: 'migration_lock.toml', content: read('migration_lock.toml') },
  shadowDbInitScript: '',
  migrationDirectories: readdirSync(baseDir)
    .filter((path) => !path.endsWith('.toml'))
    .map((path) => ({
      path,
      migrationFile: {
        path: 'migration.sql',
        content: { tag: 'ok', value: read(`${path}/migration.sql`) },
      },
    })),
};
const applied = await engine.applyMigrations({ migrationsList, filters });
const schema = { files: [{ path: 'schema.prisma', content }] };
const { executedSteps } = await engine.schemaPush({ schema, force: true, filters });
console.log(JSON.stringify({ ...applied, executedSteps }));
process.exit(0);

import { createRequire } from 'node:module';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { mysqlEnumColumn, pgEnumColumn, sqliteEnumColumn } from 'enumerant/drizzle';

const kit = createRequire(import.meta.url)('drizzle-kit/api');

/** What differs between Drizzle's three dialects, under one set of names. */
export const dialects = {
  postgres: { core: pg, table: pg.pgTable, integer: pg.integer, column: pgEnumColumn },
  sqlite: {
    core: sqlite,
    table: sqlite.sqliteTable,
    integer: sqlite.integer,
    column: sqliteEnumColumn,
  },
  mysql: { core: mysql, table: mysql.mysqlTable, integer: mysql.int, column: mysqlEnumColumn },
};

const generators = {
  postgres: [kit.generateDrizzleJson, kit.generateMigration],
  sqlite: [kit.generateSQLiteDrizzleJson, kit.generateSQLiteMigration],
  mysql: [kit.generateMySQLDrizzleJson, kit.generateMySQLMigration],
};

/** Runs the SQL that drizzle-kit writes for a new schema. */
export async function createSchema(database, schema) {
  const [toJson, migrate] = generators[database.dialect];
  for (const statement of await migrate(await toJson({}), await toJson(schema)))
    await database.exec(statement);
}

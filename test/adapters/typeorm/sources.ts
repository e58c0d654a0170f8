import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { afterEach } from 'vitest';

/** Calls the decorators as the compiler would. */
export function asEntity(Model, table, columns) {
  PrimaryColumn('integer')(Model.prototype, 'id');
  for (const [name, options] of Object.entries(columns)) Column(options)(Model.prototype, name);
  Entity(table)(Model);
  return Model;
}

/** An entity that has nothing but an id and these columns. */
export const plainEntity = (table, columns) =>
  asEntity(class Row extends Object {}, table, columns);

/** Returns a function that opens a data source with these entities, until the test ends. */
export function useSources(database) {
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).map((source) => source.destroy())));
  return async (entities, options = {}) => {
    const url = await database.url?.();
    const connection = {
      postgres: { type: 'postgres', url, poolSize: 1, installExtensions: false },
      mysql: { type: 'mariadb', url, charset: 'utf8mb4' },
      sqlite: { type: 'sqljs' },
    }[database.dialect];
    const source = new DataSource({ ...connection, entities, synchronize: true, ...options });
    opened.push(await source.initialize());
    return source;
  };
}

/** The SQL that `migration:generate` would write. */
export const schemaDiff = async (source) =>
  (await source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);

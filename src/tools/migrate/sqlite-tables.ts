import type { Migration, SchemaObject } from '../../dialects/planner.js';
import { joinClauses } from '../../dialects/sql/clauses.js';
import { withObject } from '../../dialects/sqlite/migration/definitions/history.js';
import { statementsOf } from '../../dialects/sqlite/migration/definitions/tokens.js';
import { name, quote } from '../../dialects/sqlite/migration/text.js';

// The command has no Drizzle of its own, so it reads the user's tables through their public symbols.

type DrizzleSql = { readonly toQuery: (config: object) => { readonly sql: string } };
type DrizzleSqliteColumn = {
  readonly name: string;
  readonly table: DrizzleSqliteTable;
  readonly primary: boolean;
  readonly notNull: boolean;
  readonly isUnique: boolean;
  readonly uniqueName: string;
  readonly autoIncrement?: boolean;
  readonly default?: unknown;
  readonly generated?: { readonly as: unknown; readonly mode?: string };
  readonly getSQLType: () => string;
};
type DrizzleSqliteTable = Readonly<Record<symbol, unknown>>;
type DrizzleForeignKey = {
  readonly onUpdate?: string;
  readonly onDelete?: string;
  readonly reference: () => {
    columns: DrizzleSqliteColumn[];
    foreignColumns: DrizzleSqliteColumn[];
    foreignTable: DrizzleSqliteTable;
  };
};
type DrizzleIndex = {
  name: string;
  columns: (DrizzleSqliteColumn | DrizzleSql)[];
  unique?: boolean;
  where?: DrizzleSql;
};
type DrizzleSqliteCheck = { readonly name: string; readonly value: DrizzleSql };
type DrizzleKey = { readonly columns: DrizzleSqliteColumn[]; readonly getName: () => string };

const part = (table: DrizzleSqliteTable, key: string): unknown =>
  table[Symbol.for(`drizzle:${key}`)];
const kindOf = (entity: unknown): unknown =>
  part(((entity as object | null)?.constructor ?? {}) as DrizzleSqliteTable, 'entityKind');
const nameOf = (table: DrizzleSqliteTable): string => name(part(table, 'Name') as string);
const isSql = (value: unknown): value is DrizzleSql => kindOf(value) === 'SQL';

const written = (value: DrizzleSql, invokeSource?: 'indexes'): string =>
  value.toQuery({
    casing: { getColumnCasing: (column: DrizzleSqliteColumn) => column.name },
    escapeName: name,
    escapeString: quote,
    inlineParams: true,
    invokeSource,
  }).sql;

const listOf = (columns: readonly (DrizzleSqliteColumn | DrizzleSql)[]): string =>
  `(${columns.map((each) => (isSql(each) ? written(each, 'indexes') : name(each.name))).join(', ')})`;

const defaultOf = (value: unknown): string => {
  if (isSql(value)) return written(value);
  if (typeof value === 'string') return quote(value);
  return typeof value === 'object' ? quote(JSON.stringify(value)) : String(value);
};

const generatedOf = ({
  as,
  mode = 'virtual',
}: NonNullable<DrizzleSqliteColumn['generated']>): string => {
  const expression: unknown = typeof as === 'function' ? as() : as;
  return `GENERATED ALWAYS AS (${isSql(expression) ? written(expression, 'indexes') : String(expression)}) ${mode}`;
};

const columnOf = (column: DrizzleSqliteColumn, isKey: boolean): string =>
  joinClauses(
    `${name(column.name)} ${column.getSQLType()}`,
    (column.primary || isKey) && 'PRIMARY KEY',
    column.autoIncrement && 'AUTOINCREMENT',
    column.default !== undefined && `DEFAULT ${defaultOf(column.default)}`,
    column.generated && generatedOf(column.generated),
    column.notNull && 'NOT NULL',
  );

const foreignKeyOf = (key: DrizzleForeignKey): string => {
  const { columns, foreignTable, foreignColumns } = key.reference();
  return `FOREIGN KEY ${listOf(columns)} REFERENCES ${nameOf(foreignTable)}${listOf(foreignColumns)} ON UPDATE ${key.onUpdate ?? 'no action'} ON DELETE ${key.onDelete ?? 'no action'}`;
};

const indexOf = (table: DrizzleSqliteTable, index: DrizzleIndex): string =>
  joinClauses(
    `CREATE ${index.unique ? 'UNIQUE INDEX' : 'INDEX'} ${name(index.name)} ON ${nameOf(table)} ${listOf(index.columns)}`,
    // Without any comment at its end, which would swallow the semicolon that a script adds.
    index.where && statementsOf(`WHERE ${written(index.where)}`)[0],
  );

/** The table and its indexes, as drizzle-kit would create them. */
const objectsOf = (table: DrizzleSqliteTable): SchemaObject[] => {
  const columns = Object.values(part(table, 'Columns') as Record<string, DrizzleSqliteColumn>);
  const configure = part(table, 'ExtraConfigBuilder') as ((own: unknown) => object) | undefined;
  const builders = Object.values(configure?.(part(table, 'Columns')) ?? {}).flat();
  const built = <Built>(kind: string): Built[] =>
    builders
      .filter((builder) => kindOf(builder) === `SQLite${kind}Builder`)
      .map((builder: { build: (table: DrizzleSqliteTable) => Built }) => builder.build(table));
  const keys = built<DrizzleKey>('PrimaryKey').map((key) => key.columns);
  const isKey = (column: DrizzleSqliteColumn): boolean =>
    keys.some((key) => key.length === 1 && key[0]?.name === column.name);
  const items = [
    ...columns.map((column) => columnOf(column, isKey(column))),
    ...keys.filter((key) => key.length > 1).map((key) => `PRIMARY KEY ${listOf(key)}`),
    ...(part(table, 'SQLiteInlineForeignKeys') as DrizzleForeignKey[]).map(foreignKeyOf),
    ...built<DrizzleForeignKey>('ForeignKey').map(foreignKeyOf),
    ...built<DrizzleSqliteCheck>('Check').map(
      (check) => `CONSTRAINT ${name(check.name)} CHECK(${written(check.value)})`,
    ),
  ];
  const indexes: DrizzleIndex[] = [
    ...columns
      .filter(({ isUnique }) => isUnique)
      .map((column) => ({ name: column.uniqueName, columns: [column], unique: true })),
    ...built<{ config: DrizzleIndex }>('Index').map(({ config }) => config),
    ...built<DrizzleKey>('UniqueConstraint').map((key) => ({
      ...key,
      name: key.getName(),
      unique: true,
    })),
  ];
  const tableName = part(table, 'Name') as string;
  const sql = `CREATE TABLE ${nameOf(table)} (\n\t${items.join(',\n\t')}\n)`;
  return [
    { type: 'table', name: tableName, table: tableName, sql },
    ...indexes.map((index) => ({
      type: 'index',
      name: index.name,
      table: tableName,
      sql: indexOf(table, index),
    })),
  ];
};

/**
 * Tells SQLite migrations how their tables are defined, so that they can rebuild them. Call it on the
 * migrations just before they go to a format, with everything that the modules hold: whatever is not
 * a Drizzle table for SQLite is ignored. Tables without enums matter too, for their foreign keys.
 */
export const withSqliteTables = (
  migrations: readonly Migration[],
  loaded: Iterable<unknown>,
): Migration[] => {
  const tables = [...new Set(loaded)].filter((each) => kindOf(each) === 'SQLiteTable');
  const schemaObjects = (tables as DrizzleSqliteTable[]).flatMap(objectsOf).reduce(withObject, []);
  return migrations.map((migration) => ({ ...migration, schemaObjects }));
};

import type { Migration, SchemaObject } from '../../dialects/planner.js';
import { joinClauses } from '../../dialects/sql/clauses.js';
import { withObject } from '../../dialects/sqlite/migration/definitions/history.js';
import { statementsOf } from '../../dialects/sqlite/migration/definitions/tokens.js';
import { name, quote } from '../../dialects/sqlite/migration/text.js';

// The command has no Drizzle of its own, so it reads the user's tables through their public symbols.

type Sql = { readonly toQuery: (config: object) => { readonly sql: string } };
type Column = {
  readonly name: string;
  readonly table: Table;
  readonly primary: boolean;
  readonly notNull: boolean;
  readonly isUnique: boolean;
  readonly uniqueName: string;
  readonly autoIncrement?: boolean;
  readonly default?: unknown;
  readonly generated?: { readonly as: unknown; readonly mode?: string };
  readonly getSQLType: () => string;
};
type Table = Readonly<Record<symbol, unknown>>;
type ForeignKey = {
  readonly onUpdate?: string;
  readonly onDelete?: string;
  readonly reference: () => { columns: Column[]; foreignColumns: Column[]; foreignTable: Table };
};
type Index = { name: string; columns: (Column | Sql)[]; unique?: boolean; where?: Sql };
type Check = { readonly name: string; readonly value: Sql };
type Key = { readonly columns: Column[]; readonly getName: () => string };

const part = (table: Table, key: string): unknown => table[Symbol.for(`drizzle:${key}`)];
const kindOf = (entity: unknown): unknown =>
  part(((entity as object | null)?.constructor ?? {}) as Table, 'entityKind');
const nameOf = (table: Table): string => name(part(table, 'Name') as string);
const isSql = (value: unknown): value is Sql => kindOf(value) === 'SQL';

const written = (value: Sql, invokeSource?: 'indexes'): string =>
  value.toQuery({
    casing: { getColumnCasing: (column: Column) => column.name },
    escapeName: name,
    escapeString: quote,
    inlineParams: true,
    invokeSource,
  }).sql;

const listOf = (columns: readonly (Column | Sql)[]): string =>
  `(${columns.map((each) => (isSql(each) ? written(each, 'indexes') : name(each.name))).join(', ')})`;

const defaultOf = (value: unknown): string => {
  if (isSql(value)) return written(value);
  if (typeof value === 'string') return quote(value);
  return typeof value === 'object' ? quote(JSON.stringify(value)) : String(value);
};

const generatedOf = ({ as, mode = 'virtual' }: NonNullable<Column['generated']>): string => {
  const expression: unknown = typeof as === 'function' ? as() : as;
  return `GENERATED ALWAYS AS (${isSql(expression) ? written(expression, 'indexes') : String(expression)}) ${mode}`;
};

const columnOf = (column: Column, isKey: boolean): string =>
  joinClauses(
    `${name(column.name)} ${column.getSQLType()}`,
    (column.primary || isKey) && 'PRIMARY KEY',
    column.autoIncrement && 'AUTOINCREMENT',
    column.default !== undefined && `DEFAULT ${defaultOf(column.default)}`,
    column.generated && generatedOf(column.generated),
    column.notNull && 'NOT NULL',
  );

const foreignKeyOf = (key: ForeignKey): string => {
  const { columns, foreignTable, foreignColumns } = key.reference();
  return `FOREIGN KEY ${listOf(columns)} REFERENCES ${nameOf(foreignTable)}${listOf(foreignColumns)} ON UPDATE ${key.onUpdate ?? 'no action'} ON DELETE ${key.onDelete ?? 'no action'}`;
};

const indexOf = (table: Table, index: Index): string =>
  joinClauses(
    `CREATE ${index.unique ? 'UNIQUE INDEX' : 'INDEX'} ${name(index.name)} ON ${nameOf(table)} ${listOf(index.columns)}`,
    // Without any comment at its end, which would swallow the semicolon that a script adds.
    index.where && statementsOf(`WHERE ${written(index.where)}`)[0],
  );

/** The table and its indexes, as drizzle-kit would create them. */
const objectsOf = (table: Table): SchemaObject[] => {
  const columns = Object.values(part(table, 'Columns') as Record<string, Column>);
  const configure = part(table, 'ExtraConfigBuilder') as ((own: unknown) => object) | undefined;
  const builders = Object.values(configure?.(part(table, 'Columns')) ?? {}).flat();
  const built = <Built>(kind: string): Built[] =>
    builders
      .filter((builder) => kindOf(builder) === `SQLite${kind}Builder`)
      .map((builder: { build: (table: Table) => Built }) => builder.build(table));
  const keys = built<Key>('PrimaryKey').map((key) => key.columns);
  const isKey = (column: Column): boolean =>
    keys.some((key) => key.length === 1 && key[0]?.name === column.name);
  const items = [
    ...columns.map((column) => columnOf(column, isKey(column))),
    ...keys.filter((key) => key.length > 1).map((key) => `PRIMARY KEY ${listOf(key)}`),
    ...(part(table, 'SQLiteInlineForeignKeys') as ForeignKey[]).map(foreignKeyOf),
    ...built<ForeignKey>('ForeignKey').map(foreignKeyOf),
    ...built<Check>('Check').map(
      (check) => `CONSTRAINT ${name(check.name)} CHECK(${written(check.value)})`,
    ),
  ];
  const indexes: Index[] = [
    ...columns
      .filter(({ isUnique }) => isUnique)
      .map((column) => ({ name: column.uniqueName, columns: [column], unique: true })),
    ...built<{ config: Index }>('Index').map(({ config }) => config),
    ...built<Key>('UniqueConstraint').map((key) => ({ ...key, name: key.getName(), unique: true })),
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
  const schemaObjects = (tables as Table[]).flatMap(objectsOf).reduce(withObject, []);
  return migrations.map((migration) => ({ ...migration, schemaObjects }));
};

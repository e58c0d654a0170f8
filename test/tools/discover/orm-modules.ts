import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { writeFiles } from '../../support/files.js';
import { succeed } from '../../support/processes.js';

export const DRIZZLE = `
import { mysqlTable } from 'drizzle-orm/mysql-core';
import { alias, index, pgEnum, pgSchema, pgTableCreator } from 'drizzle-orm/pg-core';
import { sqliteTable } from 'drizzle-orm/sqlite-core';
import { defineEnum, defineFlags } from 'enumerant';
import { enumCheck, mysqlEnumColumn, pgEnumColumn, sqliteEnumColumn } from 'enumerant/drizzle';

export const Status = defineEnum({ A: 0, B: 1 });
const Mode = defineFlags({ READ: 1, WRITE: 2, ALL: 3 });
const type = pgEnum('status', Status.keys());

export const posts = pgSchema('blog').table('posts', {
  state: pgEnumColumn('status', Status, { store: 'key', type }).notNull().default(Status.B),
  history: pgEnumColumn('history', Status, { array: true, type: 'smallint' }).default([Status.A]),
}, (table) => [index().on(table.state), enumCheck(table.history, 'known')]);
export const other = alias(posts, 'other');
const users = pgTableCreator((name) => 'app_' + name)('users', { mode: pgEnumColumn('mode', Mode).default(Mode.ALL) });
export const notes = sqliteTable('notes', { s: sqliteEnumColumn('s', Status) }, (table) => ({ check: enumCheck(table.s) }));
export const orders = mysqlTable('orders', { s: mysqlEnumColumn('s', Status, { store: 'key', type: 'enum' }) });
`;

export const DRIZZLE_COLUMNS = [
  { table: 'app_users', column: 'mode', default: ['READ', 'WRITE'], constraint: false },
  {
    schema: 'blog',
    table: 'posts',
    column: 'status',
    native: { type: 'status' },
    notNull: true,
    default: 'B',
    constraint: false,
  },
  { table: 'orders', column: 's', sqlType: 'enum', constraint: false },
  {
    schema: 'blog',
    table: 'posts',
    column: 'history',
    sqlType: 'smallint',
    array: true,
    default: ['A'],
    constraint: 'known',
  },
  { table: 'notes', column: 's', constraint: 'notes_s_check' },
];

export const TYPEORM = (options) => `
import { ChildEntity, Column, DataSource, DefaultNamingStrategy, Entity, EntitySchema, PrimaryColumn, TableInheritance } from 'typeorm';
import { defineEnum } from 'enumerant';
import { enumColumn } from 'enumerant/typeorm';

export const Status = defineEnum({ A: 0, B: 1 });
const StatusColumn = (more?: object) => Column(enumColumn(Status, more));

class Step { @StatusColumn() lastState!: number }
class Review { @StatusColumn({ name: 'verdict_id' }) verdict!: number; @Column(() => Step) step!: Step }
abstract class Base { @PrimaryColumn() id!: number; @StatusColumn() baseStatus!: number }

@Entity() class HTMLBlogPost extends Base {
  @Column(() => Review) firstReview!: Review;
  @Column(() => Step, { prefix: false }) step!: Step;
}
@Entity({ name: 'media', schema: 'files' }) @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
class Medium extends Base {}
@ChildEntity() class Photo extends Medium { @StatusColumn() scan!: number }
@Entity('overrides') class Override extends Base { @StatusColumn({ name: 'own' }) declare baseStatus: number }

const Part = new EntitySchema({ name: 'Part', columns: { state: enumColumn(Status, { nullable: true }) } });
const Order = new EntitySchema({
  name: 'ShopOrder',
  columns: { id: { type: 'integer', primary: true }, s: enumColumn(Status, { name: 'order_status' }) },
  embeddeds: { part: { schema: Part, prefix: 'main' }, spare: { schema: Part } },
});

class Shouting extends DefaultNamingStrategy {
  columnName(property: string, given: string, prefixes: string[]) {
    return [...prefixes, given ?? property].join('_').toUpperCase();
  }
}
export const source = new DataSource({ type: 'postgres', entities: [HTMLBlogPost, Medium, Photo, Override, Order], ${options} });
`;

/** The enum columns of entities.ts as TypeORM itself names them, once tsc has compiled it. */
export async function typeormColumns() {
  const { outputText } = ts.transpileModule(readFileSync('entities.ts', 'utf8'), {
    compilerOptions: {
      module: 'commonjs',
      target: 'es2022',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
  });
  const report = `exports.source.buildMetadatas().then(() => {
    const rows = exports.source.entityMetadatas.flatMap(({ schema, tableName, columns }) =>
      columns.filter((column) => column.transformer).map((column) => JSON.stringify([schema, tableName, column.databaseName, !column.isNullable])));
    console.log(JSON.stringify([...new Set(rows)].sort()));
  });`;
  const file = join(writeFiles('.compiled', { 'report.cjs': outputText + report }), 'report.cjs');
  return JSON.parse(await succeed(process.execPath, [file], process.cwd()));
}

import { eq, type SQL } from 'drizzle-orm';
import { pgEnum, pgTable } from 'drizzle-orm/pg-core';
import { sqliteTable } from 'drizzle-orm/sqlite-core';
import { defineEnum, defineFlags } from 'enumerant';
import * as drizzle from 'enumerant/drizzle';
import { enumAttribute } from 'enumerant/model';
import { enumPlugin, type EnumModel, type EnumPlugin } from 'enumerant/mongoose';
import { enumCodec } from 'enumerant/storage';
import * as typeorm from 'enumerant/typeorm';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import type { ColumnOptions, EntitySchemaColumnOptions, FindOptionsWhere } from 'typeorm';

const Status = defineEnum({ DRAFT: 0, IN_REVIEW: 1 });
const Mode = defineFlags(['read']);

const posts = pgTable(
  'posts',
  {
    status: drizzle.pgEnumColumn('status', Status).notNull().default(Status.DRAFT),
    native: drizzle.pgEnumColumn(
      'native',
      enumCodec(Status, { store: 'key', onUnknown: () => 'unknown' }),
      { type: pgEnum('status', Status.keys()) },
    ),
    history: drizzle.pgEnumColumn('history', Status, { array: true }).notNull(),
    mode: drizzle.pgEnumColumn('mode', Mode).notNull(),
  },
  (table) => [drizzle.enumCheck(table.status)],
);
const notes = sqliteTable(
  'notes',
  { status: drizzle.sqliteEnumColumn('status', Status) },
  (table) => [drizzle.enumCheck(table.status)],
);

expectType<{
  status: 0 | 1;
  native: 0 | 1 | 'unknown' | null;
  history: (0 | 1 | null)[];
  mode: number;
}>(posts.$inferSelect);
expectType<{ status: 0 | 1 | null }>(notes.$inferSelect);
expectType<SQL>(drizzle.enumScopes(Status, posts.status).notInReview({ includeNull: true }));
expectType<SQL>(drizzle.enumIn(posts.history, [0, null]));
// @ts-expect-error a stray value
eq(posts.status, 2);
// @ts-expect-error a stray value
drizzle.enumNotIn(posts.status, [2]);
// @ts-expect-error a stray default
drizzle.sqliteEnumColumn('status', Status).default(2);
// @ts-expect-error a misspelt scope
drizzle.enumScopes(Status, posts.status).darft();

const column = typeorm.enumColumn(Status, { store: 'key' });
expectType<typeorm.EnumColumn<typeof Status>>(column);
expectAssignable<ColumnOptions>(column);
expectAssignable<EntitySchemaColumnOptions>(column);
expectNotAssignable<typeorm.EnumColumn>({ type: 'text' } as const);
expectAssignable<FindOptionsWhere<{ status: 0 | 1 }>>({
  status: typeorm.enumScopes(column).inReview(),
});
// @ts-expect-error a stray value
typeorm.enumIn(column, [2]);

const plugin = enumPlugin({ status: enumAttribute(Status, { default: 0 }) });
expectAssignable<EnumPlugin>(plugin);
expectNotAssignable<EnumPlugin>(() => undefined);
declare const Post: EnumModel<{ title: string }, typeof plugin>;
const post = await Post.findOne().notDraft().inReview().orFail();
expectType<[0 | 1, boolean, string]>([post.status, post.isInReview(), post.title]);
// @ts-expect-error a misspelt helper
Post.find().darft();
// @ts-expect-error a stray value
post.status = 2;

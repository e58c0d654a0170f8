import * as mysqlCore from 'drizzle-orm/mysql-core';
import * as pgCore from 'drizzle-orm/pg-core';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import { defineEnum, defineFlags } from 'enumerant';
import { enumCheck, mysqlEnumColumn, pgEnumColumn, sqliteEnumColumn } from 'enumerant/drizzle';

const Status = defineEnum({ DRAFT: 0, LIVE: 1 });
const Tone = defineEnum(["it's, (so)", 'a\\b', 'A\\B']);
const Mode = defineFlags({ READ: 1, HIGH: 2 ** 40 });
// Both names need quotes.
const status = pgCore.pgEnum('PostStatus', Status.keys());
const order = pgCore.pgEnum('order', Status.keys());

const postsIn = (table, integer, column, statusType, toneType, listType) =>
  table(
    'posts',
    {
      id: integer('id').primaryKey(),
      value: column('value', Status).default(Status.LIVE),
      name: column('name', Status, { store: 'key' }).default(Status.LIVE),
      native: column('native', Status, { store: 'key', type: statusType }).default(Status.LIVE),
      tone: column('tone', Tone, { type: toneType }).default('a\\b'),
      history: column('history', Status, { store: 'key', array: true }).default([Status.LIVE]),
      steps: column('steps', Status, { store: 'key', array: true, type: listType }).default([
        Status.LIVE,
      ]),
      mode: column('mode', Mode).default(Mode.HIGH),
    },
    (t) => [t.value, t.name, t.tone, t.history, t.mode].map((each) => enumCheck(each)),
  );

export const schemas = {
  postgres: {
    status,
    order,
    posts: postsIn(pgCore.pgTable, pgCore.integer, pgEnumColumn, status, undefined, order),
  },
  sqlite: { posts: postsIn(sqliteCore.sqliteTable, sqliteCore.integer, sqliteEnumColumn) },
  mysql: { posts: postsIn(mysqlCore.mysqlTable, mysqlCore.int, mysqlEnumColumn, 'enum', 'enum') },
};

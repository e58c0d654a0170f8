import { desc, eq, sql, type Column, type SQL } from 'drizzle-orm';
import { mysqlTable, type CheckBuilder as MySqlCheck } from 'drizzle-orm/mysql-core';
import { check, pgEnum, pgTable, type CheckBuilder as PgCheck } from 'drizzle-orm/pg-core';
import { sqliteTable, type CheckBuilder as SqliteCheck } from 'drizzle-orm/sqlite-core';
import { defineEnum, defineFlags, type AnyEnum, type AnyFlags, type EnumValue } from 'enumerant';
import {
  enumCheck,
  enumIn,
  enumNotIn,
  enumOrder,
  enumScopes,
  flagsInclude,
  flagsIncludeAny,
  mysqlEnumColumn,
  pgEnumColumn,
  sqliteEnumColumn,
} from 'enumerant/drizzle';
import { expectType } from 'tsd';

const Status = defineEnum({ SENT: { value: 'sent', id: 1 }, NOT_SENT: { value: 'unsent', id: 2 } });
const Mode = defineFlags(['read']);

const mails = mysqlTable(
  'mails',
  {
    status: mysqlEnumColumn('status', Status, { type: 'enum' }).notNull().default(Status.SENT),
    byId: mysqlEnumColumn('by_id', Status, { store: { attribute: 'id' }, onUnknown: () => 0 }),
    history: mysqlEnumColumn('history', Status, { array: true }).notNull(),
    mode: mysqlEnumColumn('mode', Mode).notNull(),
  },
  (table) => [enumCheck(table.status)],
);
const posts = pgTable(
  'posts',
  { status: pgEnumColumn('status', Status, { store: 'key', type: pgEnum('s', Status.keys()) }) },
  (table) => [
    enumCheck(table.status),
    check('eq', eq(table.status, Status.SENT)),
    check('in', enumIn(table.status, [Status.SENT])),
    check('scope', enumScopes(Status, table.status, { negations: false }).sent()),
  ],
);
const notes = sqliteTable('notes', { status: sqliteEnumColumn('status', Status) }, (table) => [
  enumCheck(table.status),
]);

expectType<{
  status: 'sent' | 'unsent';
  byId: 'sent' | 'unsent' | 0 | null;
  history: ('sent' | 'unsent' | null)[];
  mode: number;
}>(mails.$inferSelect);
expectType<{ status: 'sent' | 'unsent' | null }>(posts.$inferSelect);
expectType<MySqlCheck>(enumCheck(mails.status));
expectType<PgCheck>(enumCheck(posts.status));
expectType<SqliteCheck>(enumCheck(notes.status));
expectType<SQL<number | null>>(enumOrder(mails.status));
expectType<SQL>(desc(enumOrder(posts.status)));
expectType<SQL>(enumIn(mails.history, ['sent', sql.placeholder('status')]));
// @ts-expect-error a stray value
eq(mails.status, 'lost');
// @ts-expect-error the stored form is no value
enumIn(mails.status, [1]);
// @ts-expect-error a stray default
pgEnumColumn('status', Status).default('lost');
// @ts-expect-error no member has this attribute
mysqlEnumColumn('status', Status, { store: { attribute: 'code' } });
// @ts-expect-error only MySQL has this type
pgEnumColumn('status', Status, { type: 'enum' });
// @ts-expect-error a name is no column
enumOrder('status');

// Scopes
declare const namesOf: <Scopes>(scopes: Scopes) => keyof Scopes;
expectType<'sent' | 'notSent'>(namesOf(enumScopes(Status, mails.status, { negations: false })));
expectType<'user.created' | 'notUser.created' | 'userCreated' | 'notUserCreated'>(
  namesOf(enumScopes(defineEnum(['user.created']), mails.status)),
);
// @ts-expect-error no negations
enumScopes(Status, mails.status, { negations: false }).notNotSent();

// From generic code
export function columnsOf<E extends AnyEnum>(source: E, value: EnumValue<E>, column: Column) {
  return [
    pgEnumColumn('c', source, { store: 'key' }).default(value),
    sqliteEnumColumn('c', source, { array: true }).default([value]),
    mysqlEnumColumn('c', source, { onUnknown: () => 'unknown' }).notNull(),
    enumScopes(source, column, { negations: false }),
    enumIn(column, [value]),
    enumNotIn(column, [value]),
    enumCheck(column),
    enumOrder(column),
  ];
}
export function flagsOf<Flags extends AnyFlags>(flags: Flags, column: Column) {
  return [pgEnumColumn('c', flags), flagsInclude(column, 1), flagsIncludeAny(column, 1)];
}

// With a wide enum
const Wide = defineEnum(['a'] as string[]);
const wide = pgTable('wide', { c: pgEnumColumn('c', Wide, { store: 'key' }).default('a') });
expectType<{ c: string | null }>(wide.$inferSelect);
expectType<SQL>(enumIn(wide.c, ['a']));
expectType<SQL | undefined>(enumScopes(Wide, wide.c).notA?.());

// With any
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the subject of these checks
declare const loose: any;
pgEnumColumn('c', loose, { store: 'key' }).default('a');
sqliteEnumColumn('c', loose, loose);
mysqlEnumColumn('c', loose, { store: { attribute: 'id' } }).default(1);
pgTable('loose', { c: pgEnumColumn('c', loose) }, () => [enumCheck(loose)]);
expectType<SQL>(enumIn(loose, ['a']));
expectType<SQL>(flagsInclude(loose, 1));
expectType<SQL | undefined>(enumScopes(loose, loose).draft?.());

import { sql } from 'drizzle-orm';
import {
  check,
  getTableConfig,
  integer,
  PgDialect,
  pgEnum,
  pgSchema,
  pgTable,
} from 'drizzle-orm/pg-core';
import { defineEnum, defineFlags } from 'enumerant';
import {
  enumCheck,
  enumIn,
  enumOrder,
  enumScopes,
  flagsInclude,
  mysqlEnumColumn,
  pgEnumColumn,
} from 'enumerant/drizzle';
import { expect, test, vi } from 'vitest';
import { printErrors } from '../support/messages.js';

vi.mock('drizzle-orm', async (load) => {
  const original = await load();
  return { ...original, fillPlaceholders: vi.fn(original.fillPlaceholders) };
});
const { fillPlaceholders } = await import('drizzle-orm');

const Status = defineEnum({ SENT: 'sent', NOT_SENT: 'unsent' }, { name: 'Status' });
const Mode = defineFlags(['read'], { name: 'Mode' });
const statusType = pgEnum('status', Status.values());
const mails = pgTable('mails', {
  id: integer('id'),
  status: pgEnumColumn('status', Status, { type: statusType }),
  history: pgEnumColumn('history', Status, { array: true }),
  mode: pgEnumColumn('mode', Mode),
  modeText: pgEnumColumn('mode_text', Mode, { type: 'text' }),
});
const onMysql = (definition, options) => () =>
  mysqlEnumColumn('c', defineEnum(definition, { name: 'Kind' }), options);

// The errors that TypeORM's adapter shares with this one are listed here.
test('every error of the Drizzle adapter', async () => {
  const printed = await printErrors({
    'null as a fallback': () =>
      pgTable('t', {
        c: pgEnumColumn('c', Status, { onUnknown: () => null }),
      }).c.mapFromDriverValue('lost'),
    'an old version': () => {
      fillPlaceholders.mockReturnValueOnce(['plain']);
      pgEnumColumn('c', Status);
    },
    'text in an integer column': () => pgEnumColumn('c', Status, { type: 'integer' }),
    'an array of flags': () => pgEnumColumn('c', Mode, { array: true }),
    'flags in an ENUM': () => mysqlEnumColumn('c', Mode, { type: 'enum' }),
    "Drizzle's array()": () => pgEnumColumn('c', Status).array(),
    'a type in another schema': () =>
      pgEnumColumn('c', Status, { type: pgSchema('app').enum('status', Status.values()) }),
    'a type with other labels': () => pgEnumColumn('c', Status, { store: 'key', type: statusType }),
    'a list in an ENUM': onMysql(['a'], { type: 'enum', array: true }),
    'a number in an ENUM': onMysql({ ONE: 1 }, { type: 'enum' }),
    'a trailing space': onMysql(['a '], { type: 'enum' }),
    'an empty label': onMysql({ NONE: '' }, { type: 'enum' }),
    'long text': onMysql({ LONG: 'x'.repeat(256) }, {}),
    'a narrow type': onMysql({ BIG: 40_000 }, { type: 'smallint' }),
    'a large integer in a list': onMysql({ BIG: 2n ** 60n }, { array: true }),
    'a column of another kind': () => enumIn(mails.id, [1]),
    "a column's name": () => enumCheck('status'),
    'a CHECK on a native type': () => enumCheck(mails.status),
    'a CHECK on flags as text': () => enumCheck(mails.modeText),
    'a value in the raw SQL of a CHECK': () => {
      const table = pgTable('t', { c: pgEnumColumn('c', Status, { store: 'key' }) }, ({ c }) => [
        check('rule', sql`${c} <> ${Status.SENT}`),
      ]);
      new PgDialect().sqlToQuery(getTableConfig(table).checks[0].value);
    },
    'a flags filter on an enum': () => flagsInclude(mails.status, 1),
    'a flags filter on text': () => flagsInclude(mails.modeText, 1),
    'the order of a list': () => enumOrder(mails.history),
    'the order of flags': () => enumOrder(mails.mode),
    'scopes of another enum': () => enumScopes(defineEnum(['a'], { name: 'Kind' }), mails.status),
    'scopes that share a name': () => enumScopes(Status, mails.status),
  });
  await expect(printed).toMatchFileSnapshot('drizzle.txt');
});

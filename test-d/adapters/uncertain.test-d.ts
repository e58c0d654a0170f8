import type { SQL } from 'drizzle-orm';
import { pgTable } from 'drizzle-orm/pg-core';
import { defineEnum } from 'enumerant';
import { enumScopes, pgEnumColumn, type EnumScopes } from 'enumerant/drizzle';
import { expectNotAssignable, expectType } from 'tsd';

declare const no: boolean;
const Status = defineEnum({ LIVE: 1 });
const posts = pgTable('posts', {
  status: pgEnumColumn('status', Status, no ? { array: true } : undefined).notNull(),
});

expectType<1 | (1 | null)[]>(posts.$inferSelect.status);
expectType<EnumScopes<typeof Status, SQL>>(enumScopes(Status, posts.status));
expectNotAssignable<EnumScopes<typeof Status, SQL>>(
  enumScopes(Status, posts.status, no ? { negations: false } : {}),
);

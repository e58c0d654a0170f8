import type { MigrationMark } from '../../mark.js';
import { quote } from '../migration/block.js';
import { createMarksTrigger, ownTriggerOf } from '../migration/marks.js';

const create = (table: string, subject: string, mark: MigrationMark): string =>
  createMarksTrigger(
    ownTriggerOf(subject, mark),
    table,
    quote(JSON.stringify({ [subject]: [mark.text] })),
  );

/** Records a mark, and fails if the table has it already. */
export const claimMark = (table: string, subject: string, mark: MigrationMark): string =>
  `-- This trigger never fires. It records the migration, and stops a second run here.\n${create(table, subject, mark)}`;

/** The condition that the migration has yet to run. */
export const lacksMark = (table: string, subject: string, mark: MigrationMark): string =>
  `NOT EXISTS (SELECT FROM pg_catalog.pg_trigger WHERE tgrelid = ${quote(table)}::regclass AND tgname = '${ownTriggerOf(subject, mark)}')`;

/** Records a mark, whether or not the table has it. */
export const keepMark = (table: string, subject: string, mark: MigrationMark): string[] => [
  `-- This trigger never fires. It records the migration, so that a second run changes no row.\nDROP TRIGGER IF EXISTS ${ownTriggerOf(subject, mark)} ON ${table}`,
  create(table, subject, mark),
];

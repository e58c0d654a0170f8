import { digest } from '../../mark.js';
import { tableOf, titleOf } from './catalog.js';
import type { MysqlColumnChange } from './change.js';
import { NOT_BEGUN } from './checks/column.js';
import { quote, refuseIf, runIf } from './script.js';

// A mark is lost with the primary key whose comment holds it. So a change that updates rows also
// leaves an empty procedure as a backup, which no ORM manages. It outlives its table, so it only shows
// that the rows may be converted.

export const BACKUP_MARK_PREFIX = 'enumerant_ran_';

const nameOf = ({ id, column }: MysqlColumnChange): string =>
  `${BACKUP_MARK_PREFIX}${digest([id, column.schema])}`;

/** Refuses rows that this change may have converted already. An empty table is safe to migrate. */
export const checkBackupMark = (change: MysqlColumnChange): string[] => {
  if (change.updates.size === 0) return [];
  const { column } = change;
  return [
    `SELECT COUNT(*) INTO @enumerant_count FROM information_schema.ROUTINES
WHERE ROUTINE_SCHEMA = DATABASE() AND ROUTINE_NAME = ${quote(nameOf(change))}`,
    ...runIf(
      `${NOT_BEGUN} AND @enumerant_count`,
      `SELECT EXISTS (SELECT 1 FROM ${tableOf(column)}) INTO @enumerant_count`,
    ),
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_count`,
      `This migration has run here before, but ${titleOf(column)} has lost its record of that. If the rows still hold the old forms, run DROP PROCEDURE ${nameOf(change)} and try again.`,
    ),
  ];
};

/**
 * MariaDB creates it only after a run without a problem. MySQL cannot prepare the statement, so it
 * reads it from a comment that MariaDB skips, at the end, where a client that stops at errors
 * arrives only then.
 */
export const writeBackupMark = (change: MysqlColumnChange): string[] => {
  if (change.updates.size === 0) return [];
  const creation = `CREATE PROCEDURE IF NOT EXISTS ${nameOf(change)}()`;
  return [
    ...runIf("@enumerant_problem IS NULL AND VERSION() LIKE '%MariaDB%'", `${creation} DO 0`),
    'DEALLOCATE PREPARE enumerant',
    `/*!80029 ${creation} */ DO 0`,
  ];
};

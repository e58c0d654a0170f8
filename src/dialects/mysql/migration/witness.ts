import { digest } from '../../mark.js';
import { tableOf, titleOf } from './catalog.js';
import type { Change } from './change.js';
import { IS_NEW } from './checks/column.js';
import { quote, refuseIf, runIf } from './script.js';

// A mark is lost with the primary key whose comment holds it. So a change that moves rows also leaves
// an empty procedure, which no ORM manages. It outlives its table, so it can only raise a doubt.

export const WITNESS_PREFIX = 'enumerant_ran_';

const nameOf = ({ id, column }: Change): string =>
  `${WITNESS_PREFIX}${digest([id, column.schema])}`;

/** Refuses rows that this change may have converted already. An empty table is safe to migrate. */
export const checkWitness = (change: Change): string[] => {
  if (change.moves.size === 0) return [];
  const { column } = change;
  return [
    `SELECT COUNT(*) INTO @enumerant_count FROM information_schema.ROUTINES
WHERE ROUTINE_SCHEMA = DATABASE() AND ROUTINE_NAME = ${quote(nameOf(change))}`,
    ...runIf(
      `${IS_NEW} AND @enumerant_count`,
      `SELECT EXISTS (SELECT 1 FROM ${tableOf(column)}) INTO @enumerant_count`,
    ),
    refuseIf(
      `${IS_NEW} AND @enumerant_count`,
      `This migration has run here before, but ${titleOf(column)} has lost its record of that. If the rows still hold the old forms, run DROP PROCEDURE ${nameOf(change)} and try again.`,
    ),
  ];
};

/**
 * MariaDB creates it only after a run without a problem. MySQL cannot prepare the statement, so it
 * reads it from a comment that MariaDB skips, at the end, where a client that stops at errors
 * arrives only then.
 */
export const leaveWitness = (change: Change): string[] => {
  if (change.moves.size === 0) return [];
  const heading = `CREATE PROCEDURE IF NOT EXISTS ${nameOf(change)}()`;
  return [
    ...runIf("@enumerant_problem IS NULL AND VERSION() LIKE '%MariaDB%'", `${heading} DO 0`),
    'DEALLOCATE PREPARE enumerant',
    `/*!80029 ${heading} */ DO 0`,
  ];
};

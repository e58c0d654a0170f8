import { OUT_OF_ORDER } from '../../../mark.js';
import { onTable, schemaOf, titleOf } from '../catalog.js';
import type { MysqlColumnChange } from '../change.js';
import {
  commentsOf,
  MAX_MARKS_LENGTH,
  pendingPrefix,
  readLatest,
  revisionOf,
  stateWord,
} from '../marks.js';
import { computed, printableName, quote, quoteAll, refuseIf } from '../script.js';
import { NOT_BEGUN } from './column.js';

/** Refuses where the marks leave doubt about what the rows hold. */
export const checkMarks = ({ column, mark, isStaged }: MysqlColumnChange): string[] => [
  refuseIf(
    `@enumerant_state = 'new' AND LOCATE(${quote(pendingPrefix(column))}, @enumerant_marks)`,
    `Another migration of ${titleOf(column)} stopped halfway. Run that one again first.`,
  ),
  refuseIf(
    `@enumerant_state = 'new' AND CHAR_LENGTH(REGEXP_REPLACE(${commentsOf(column)}, '[+]#[0-9a-f]{8}', '')) > ${MAX_MARKS_LENGTH}`,
    `The comments of ${printableName(column.table)} and its primary key have no room for the record of this migration. Shorten them.`,
  ),
  ...(mark.revision === undefined && isStaged
    ? [
        refuseIf(
          `@enumerant_state = 'done' AND LOCATE(${quote(stateWord(column, mark.from))}, @enumerant_marks)`,
          `This change of ${titleOf(column)} was made before and then undone. To make it again, plan it with a revision.`,
        ),
      ]
    : []),
];

/** Refuses a migration that runs out of order, as far as the revisions show that. */
export const checkOrder = ({ column, mark }: MysqlColumnChange): string[] => {
  const { from, revision, follows = 0 } = mark;
  if (revision === undefined) return [];
  const isInOtherState = `@enumerant_state = 'new' AND NOT LOCATE(${quote(stateWord(column, from))}, @enumerant_latest)`;
  return [
    readLatest(column),
    `SET @enumerant_reached = IF(${isInOtherState}, NULLIF(${revisionOf('@enumerant_latest')}, 0), NULL)`,
    refuseIf(
      `@enumerant_reached >= ${revision}`,
      'Another migration, of revision ',
      computed('@enumerant_reached'),
      `, has already changed ${titleOf(column)}, so this one of revision ${revision} would misread it. ${OUT_OF_ORDER.late}`,
    ),
    refuseIf(
      `@enumerant_reached < ${follows}`,
      `The migration of revision ${follows} has not run on ${titleOf(column)}. ${OUT_OF_ORDER.early}`,
    ),
  ];
};

export const checkTable = ({ column, isStaged }: MysqlColumnChange): string[] => [
  refuseIf(
    "@enumerant_state <> 'done' AND @enumerant_type IS NULL",
    `There is no column ${titleOf(column)}, or this user cannot see it. Check the name and the database.`,
  ),
  `SELECT MAX(TABLE_TYPE), MAX(ENGINE) INTO @enumerant_table_type, @enumerant_engine
FROM information_schema.TABLES WHERE ${onTable(column)}`,
  refuseIf(
    `${NOT_BEGUN} AND @enumerant_table_type <> 'BASE TABLE'`,
    `${printableName(column.table)} is not a plain table (`,
    computed('LOWER(@enumerant_table_type)'),
    '), so not all of its rows can be converted. Migrate it by hand.',
  ),
  ...(isStaged
    ? [
        refuseIf(
          `${NOT_BEGUN} AND @enumerant_engine <> 'InnoDB'`,
          `${printableName(column.table)} uses the engine `,
          computed('@enumerant_engine'),
          ', in which an UPDATE can stop halfway. Convert it to InnoDB first.',
        ),
      ]
    : []),
];

// The catalog leaves out triggers, events and routines that the user has no right to.
const PRIVILEGES = [
  ...['ALTER', 'CREATE', 'DELETE', 'DROP', 'INSERT', 'SELECT', 'UPDATE'],
  ...['ALTER ROUTINE', 'CREATE ROUTINE', 'EVENT', 'EXECUTE', 'SHOW VIEW', 'TRIGGER'],
];

/** Refuses a user who could not finish, or could not see all that depends on the column. */
export const checkPrivileges = ({ column }: MysqlColumnChange): string[] => {
  const isNeeded = `REPLACE(GRANTEE, '''', '') = CURRENT_USER() AND PRIVILEGE_TYPE IN (${quoteAll(PRIVILEGES)})`;
  return [
    `SELECT COUNT(*) INTO @enumerant_count FROM (
  SELECT PRIVILEGE_TYPE FROM information_schema.USER_PRIVILEGES WHERE ${isNeeded}
  UNION SELECT PRIVILEGE_TYPE FROM information_schema.SCHEMA_PRIVILEGES WHERE ${isNeeded}
    AND ${schemaOf(column)} LIKE TABLE_SCHEMA) AS granted`,
    refuseIf(
      `${NOT_BEGUN} AND @enumerant_count < ${PRIVILEGES.length}`,
      `This user may not see all that depends on ${titleOf(column)}. Grant it ALL on the database or, if a role does, pass --vouch "privileges".`,
    ),
  ];
};

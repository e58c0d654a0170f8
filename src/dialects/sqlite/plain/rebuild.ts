import type { Query } from '../../catalog.js';
import { OLD_TABLE } from '../migration/definitions/history.js';
import { redefine, replacementsOf } from '../migration/definitions/redefine.js';
import { hasMark, isLatestMark } from '../migration/marks.js';
import { copyOf } from '../migration/rebuild.js';
import { inSavepoint, STOPPED } from '../migration/script.js';
import { name, quote } from '../migration/text.js';
import {
  guardStatements,
  silenceChildren,
  unguardedChildren,
  type ChildGuard,
} from './children.js';
import { contentOf, unknownValuesOf } from './rows.js';
import { holds, type ChangedTable } from './tables.js';
import { AGREES, checked, differs, TALLY, type Refusal, type TableScript } from './tally.js';

const OBJECT_COUNT = '(SELECT count(*) FROM sqlite_master)';

/** The text of the table, its indexes and its triggers, or of what the condition `orElse` adds. */
const definitionsOf = (table: string, text = 'sql', orElse = ''): string =>
  `(SELECT group_concat(${text}) FROM (SELECT sql FROM sqlite_master WHERE tbl_name = ${quote(table)} COLLATE NOCASE${orElse} ORDER BY name))`;

/** What `definitionsOf` must give after the rebuild, or that has overwritten a difference. */
const expectedDefinitions = ({ known, changes }: ChangedTable): string =>
  replacementsOf(known, changes).reduce(
    (inner, [old, now]) => `replace(${inner}, ${quote(old)}, ${quote(now)})`,
    // SQLite keeps the space that follows an index.
    definitionsOf(known.name, 'rtrim(sql, char(9, 10, 13, 32))'),
  );

/** OR ABORT overrides an ON CONFLICT that would drop rows. */
const fill = (table: string, columns: readonly string[], select: string): string =>
  `INSERT OR ABORT INTO ${name(table)} (${columns.map(name).join(', ')}) ${select}`;

const NAMES_OLD = `instr(sql, '${OLD_TABLE}')`;

/**
 * Views and triggers follow a table that is renamed, and a broken one prevents it, unless
 * `legacy_alter_table` is on. Then a CHECK that names the table prevents it.
 */
export const canStepAside = async (
  query: Query,
  { known }: ChangedTable,
  isLegacy: boolean,
): Promise<boolean> => {
  await query(`PRAGMA legacy_alter_table = ${+isLegacy}`);
  await query('SAVEPOINT enumerant_trial');
  const isAlone = await query(`ALTER TABLE ${name(known.name)} RENAME TO ${OLD_TABLE}`).then(
    () =>
      isLegacy ||
      holds(
        query,
        `NOT EXISTS (SELECT 1 FROM sqlite_master WHERE ${NAMES_OLD} AND tbl_name <> '${OLD_TABLE}')`,
      ),
    () => false,
  );
  await query('ROLLBACK TO enumerant_trial');
  await query('RELEASE enumerant_trial');
  return isAlone;
};

/** What notes the table before it is renamed, and what stops the script unless it has come back whole. */
const renamingTally = (changed: ChangedTable, inMigrator: boolean): [string[], string] => {
  const { name: table, hasSequence } = changed.known;
  const expected = expectedDefinitions(changed);
  const found = definitionsOf(table, 'sql', ` OR ${NAMES_OLD}`);
  // An addition has no lines to spare.
  const gap = changed.changes.some(({ moved }) => moved.length > 0) ? '\n  ' : ' ';
  // A migrator stops at an error, so there is nothing to count.
  if (inMigrator) {
    return [
      [`CREATE TEMP TABLE ${TALLY} AS SELECT${gap}${expected} AS definitions`],
      `UPDATE ${TALLY} SET definitions = json_extract('{}', ${quote(STOPPED + differs(table))})${gap}WHERE definitions IS NOT ${found}`,
    ];
  }
  const sequence = ` + (SELECT count(*) FROM sqlite_sequence WHERE name = ${quote(table)})`;
  const written = `total_changes() + 1 + count(*)${hasSequence ? sequence : ''}`;
  return [
    [
      `CREATE TEMP TABLE ${TALLY} (changes, definitions, ${AGREES},${gap}${checked('same', differs(table))})`,
      `INSERT INTO ${TALLY} (changes, definitions) SELECT ${written},${gap}${expected} FROM ${name(table)}`,
    ],
    `UPDATE OR ROLLBACK ${TALLY} SET agrees = changes = total_changes(),${gap}same = definitions IS ${found}`,
  ];
};

/** The shortest way, for a script that does nothing else: after a rollback, no later statement can commit. */
export const rebuildByRenaming = (changed: ChangedTable, inMigrator: boolean): string[] => {
  const { known, changes } = changed;
  const { name: table, hasSequence, attached } = known;
  const { copied, contents } = copyOf(known, changes, contentOf);
  const [before, after] = renamingTally(changed, inMigrator);
  const rename = `ALTER TABLE ${name(table)} RENAME TO ${OLD_TABLE}`;
  return [
    ...before,
    inMigrator ? rename : inSavepoint(rename).join('; '),
    redefine(known, changes),
    ...(hasSequence
      ? [
          `INSERT INTO sqlite_sequence SELECT ${quote(table)}, seq FROM sqlite_sequence WHERE name = '${OLD_TABLE}'`,
        ]
      : []),
    fill(table, copied, `SELECT ${contents.join(', ')} FROM ${OLD_TABLE} AS ${name(table)}`),
    `DROP TABLE ${OLD_TABLE}`,
    ...attached.map(({ sql }) => sql),
    after,
    `DROP TABLE ${TALLY}`,
  ];
};

/** A second run would bring back the CHECK and the default that a later migration has replaced. */
const supersededOf = ({ changes }: ChangedTable): Refusal[] =>
  changes
    .filter(({ isRepeatable }) => !isRepeatable)
    .map(({ title, column, mark }) => ({
      message: `This migration and a later one have already run on ${title}.`,
      query: `SELECT 1 WHERE ${hasMark(column, mark.text)} AND NOT ${isLatestMark(column, mark.text)}`,
    }));

/** The rows wait in a temporary table, so that all that names theirs goes on doing so. */
export const rebuildByCopying = (changed: ChangedTable, guard: ChildGuard): TableScript => {
  const { known, changes } = changed;
  const { name: table, hasSequence, attached } = known;
  const { copied, contents } = copyOf(known, changes, contentOf);
  const { beforeDrop, beforeFill, afterFill } = guardStatements(guard, table);
  const refersToItself = known.children.some((child) => child.table === table);
  const indexes = attached.filter(({ type }) => refersToItself && type === 'index');
  const isOwn = `name = ${quote(table)} COLLATE NOCASE`;
  const records = `(SELECT count(*) FROM ${name(table)})`;
  const counts = { records, objects: OBJECT_COUNT };
  const seqIn = (source: string): string =>
    `(SELECT ifnull(max(seq), 0) FROM ${source} WHERE ${isOwn})`;
  const seq = seqIn('sqlite_sequence');
  return {
    table,
    opening: silenceChildren(guard),
    before: {
      ...counts,
      written: records,
      ...(hasSequence && { seq }),
      definitions: expectedDefinitions(changed),
    },
    refusals: [
      ...unknownValuesOf(changed),
      ...supersededOf(changed),
      unguardedChildren(guard, table),
    ],
    statements: [
      ...beforeDrop,
      `CREATE TEMP TABLE enumerant_rows AS SELECT ${contents.join(', ')} FROM ${name(table)}`,
      ...inSavepoint(`DROP TABLE ${name(table)}`),
      redefine(known, changes),
      ...beforeFill,
      // If the table refers to itself, each row needs them to find its children.
      ...indexes.map(({ sql }) => sql),
      ...(hasSequence
        ? [`INSERT INTO sqlite_sequence SELECT name, seq FROM ${TALLY} WHERE ${isOwn}`]
        : []),
      fill(table, copied, 'SELECT * FROM enumerant_rows'),
      'DROP TABLE enumerant_rows',
      ...afterFill,
      ...attached.filter((each) => !indexes.includes(each)).map(({ sql }) => sql),
    ],
    // The copy raises a sequence that lags behind the rows.
    after: {
      ...counts,
      written: 'changes()',
      ...(hasSequence && { seq: `min(${seq}, ${seqIn(TALLY)})` }),
      definitions: `ifnull((SELECT definitions FROM ${TALLY} WHERE definitions = ${definitionsOf(table)}), '')`,
    },
  };
};

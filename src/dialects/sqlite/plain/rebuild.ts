import type { Query } from '../../catalog.js';
import { OLD_TABLE } from '../migration/definitions/history.js';
import { redefine } from '../migration/definitions/redefine.js';
import { hasMark, isLatestMark } from '../migration/marks.js';
import { copyOf } from '../migration/rebuild.js';
import { inSavepoint } from '../migration/script.js';
import { name, quote } from '../migration/text.js';
import {
  guardStatements,
  silenceChildren,
  unguardedChildren,
  type ChildGuard,
} from './children.js';
import { contentOf, unknownValuesOf } from './rows.js';
import { holds, type ChangedTable } from './tables.js';
import { ROLLBACK_NOTE, TALLY, type Refusal, type TableScript } from './tally.js';

const OBJECT_COUNT = '(SELECT count(*) FROM sqlite_master)';

const columnCount = (table: string): string =>
  `(SELECT count(*) FROM pragma_table_xinfo(${quote(table)}))`;

/** OR ABORT overrides an ON CONFLICT that would drop rows. */
const fill = (table: string, columns: readonly string[], select: string): string =>
  `INSERT OR ABORT INTO ${name(table)} (${columns.map(name).join(', ')}) ${select}`;

const NAMING_OLD = `FROM sqlite_master WHERE instr(sql, '${OLD_TABLE}')`;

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
      holds(query, `NOT EXISTS (SELECT 1 ${NAMING_OLD} AND tbl_name <> '${OLD_TABLE}')`),
    () => false,
  );
  await query('ROLLBACK TO enumerant_trial');
  await query('RELEASE enumerant_trial');
  return isAlone;
};

/** The shortest way, for a script that does nothing else: after a rollback, no later statement can write. */
export const rebuildByRenaming = ({ known, changes }: ChangedTable): string[] => {
  const { name: table, hasSequence, attached } = known;
  const { copied, contents } = copyOf(known, changes, contentOf);
  const sequence = `sqlite_sequence WHERE name = '${OLD_TABLE}'`;
  const written = `total_changes() + count(*)${hasSequence ? ` + (SELECT count(*) FROM ${sequence})` : ''}`;
  return [
    `ALTER TABLE ${name(table)} RENAME TO ${OLD_TABLE}`,
    `CREATE TEMP TABLE ${TALLY} AS SELECT ${written} AS changes, ${OBJECT_COUNT} AS objects, ${columnCount(OLD_TABLE)} AS columns FROM ${OLD_TABLE}`,
    redefine(known, changes),
    ...(hasSequence
      ? [`INSERT INTO sqlite_sequence SELECT ${quote(table)}, seq FROM ${sequence}`]
      : []),
    fill(table, copied, `SELECT ${contents.join(', ')} FROM ${OLD_TABLE} AS ${name(table)}`),
    `DROP TABLE ${OLD_TABLE}`,
    ...attached.map(({ sql }) => sql),
    `INSERT OR ROLLBACK INTO ${TALLY} (rowid) SELECT rowid FROM ${TALLY} WHERE (changes, objects, columns) <> (total_changes(), ${OBJECT_COUNT}, ${columnCount(table)}) OR EXISTS (SELECT 1 ${NAMING_OLD}) ${ROLLBACK_NOTE}`,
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
  const counts = { records, objects: OBJECT_COUNT, columns: columnCount(table) };
  const seqIn = (source: string): string =>
    `(SELECT ifnull(max(seq), 0) FROM ${source} WHERE ${isOwn})`;
  const seq = seqIn('sqlite_sequence');
  return {
    table,
    opening: silenceChildren(guard),
    before: { ...counts, written: records, ...(hasSequence && { seq }) },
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
    },
  };
};

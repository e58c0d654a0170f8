import { folded } from '../dialect.js';
import { contentToCopy, referenceTo, type SqliteColumnChange } from './change.js';
import { redefine } from './definitions/redefine.js';
import type { ChildKey, KnownTable } from './definitions/table.js';
import { cleanUp, confirm, inSavepoint, temporary, withPragma } from './script.js';
import { anyName, name, quote } from './text.js';
import { silenced, type WriteOptions } from './update.js';

// The rows wait in a temporary table while theirs is dropped and created anew. No table is renamed,
// since views, triggers and foreign keys would follow it.

export const indexName = (index: number): string => `enumerant_child_${index}`;

/** With foreign keys on, SQLite looks for the children of each row: without an index, in every row. */
export const indexChild = ({ table, columns }: ChildKey, index: number): string =>
  `CREATE INDEX IF NOT EXISTS ${indexName(index)} ON ${name(table)} (${columns.map(name).join(', ')})`;

/**
 * Foreign keys cannot be switched off in a transaction, and with them DROP TABLE deletes the rows
 * first. So their actions are cancelled, and what they count as violations is put off and forgotten.
 */
const sparingChildren = (children: readonly ChildKey[], statements: readonly string[]): string[] =>
  withPragma('defer_foreign_keys', [
    ...Array.from(new Set(children.map(({ table }) => table))).reduce(
      (inner, table, index) =>
        silenced(
          `enumerant_keep_${index}`,
          'BEFORE DELETE',
          table,
          silenced(`enumerant_leave_${index}`, 'BEFORE UPDATE', table, inner),
        ),
      statements,
    ),
    ...children.map((_, index) => `DROP INDEX IF EXISTS ${indexName(index)}`),
  ]);

const keepingSequence = (table: string, statements: readonly string[]): string[] => {
  const isOwn = `name = ${quote(table)} COLLATE NOCASE`;
  const saved = temporary(
    'TABLE',
    'enumerant_sequence',
    `AS SELECT seq FROM main.sqlite_sequence WHERE ${isOwn}`,
  );
  return [
    ...saved,
    ...statements,
    // The copy has left a row here, even if it had none to insert.
    `UPDATE main.sqlite_sequence SET seq = max(seq, (SELECT coalesce(max(seq), 0) FROM enumerant_sequence)) WHERE ${isOwn}`,
    confirm(
      `NOT EXISTS (SELECT seq FROM enumerant_sequence WHERE seq > (SELECT total(seq) FROM main.sqlite_sequence WHERE ${isOwn}))`,
      table,
    ),
    ...cleanUp(saved),
  ];
};

/** The columns that a rebuild fills, and what it selects for each. */
export const copyOf = (
  known: KnownTable,
  changes: readonly SqliteColumnChange[],
  contentOf: (change: SqliteColumnChange) => string,
): Record<'copied' | 'contents', string[]> => {
  const names = known.columns.filter(({ isGenerated }) => !isGenerated).map((each) => each.name);
  const taken = known.columns.map((each) => folded(each.name));
  const rowid = ['rowid', '_rowid_', 'oid'].find((alias) => !taken.includes(alias));
  // An INTEGER PRIMARY KEY is the rowid too, and the later of the two counts.
  const copied = known.hasRowid && rowid ? [rowid, ...names] : names;
  const contents = copied.map((column) => {
    const change = changes.find((each) => folded(each.column.column) === folded(column));
    return change ? contentOf(change) : referenceTo({ table: known.name, column });
  });
  return { copied, contents };
};

export const rebuildTable = (
  known: KnownTable,
  changes: readonly SqliteColumnChange[],
  { onFailure }: WriteOptions,
): string[] => {
  const { name: table, children, attached } = known;
  const { copied, contents } = copyOf(known, changes, contentToCopy);
  const definition = redefine(known, changes);
  const rows = temporary(
    'TABLE',
    'enumerant_rows',
    `(${copied.map((_, at) => `c${at}`).join(', ')})`,
  );
  const hasAllRows = `(SELECT count(*) FROM enumerant_rows) = (SELECT count(*) FROM ${name(table)})`;

  const swap = sparingChildren(children, [
    ...children.map(indexChild),
    ...inSavepoint(`DROP TABLE ${name(table)}`),
    confirm(`NOT EXISTS (SELECT 1 FROM pragma_table_info(${quote(table)}))`, table),
    definition,
    // That of a table which refers to itself went with it.
    ...children.flatMap((child, index) => (child.table === table ? indexChild(child, index) : [])),
    `INSERT OR ${onFailure} INTO ${name(table)} (${copied.map(name).join(', ')}) SELECT * FROM enumerant_rows`,
    confirm(hasAllRows, table),
  ]);
  return [
    ...inSavepoint(...rows),
    `INSERT INTO enumerant_rows SELECT ${contents.join(', ')} FROM ${name(table)}`,
    confirm(hasAllRows, table),
    ...(known.hasSequence ? keepingSequence(table, swap) : swap),
    ...cleanUp(rows),
    ...attached.map(({ sql }) => sql),
    confirm(
      `(SELECT count(*) FROM sqlite_master WHERE type <> 'table' AND lower(name) IN ${anyName(attached.map((each) => each.name))}) >= ${attached.length}`,
      table,
    ),
  ];
};

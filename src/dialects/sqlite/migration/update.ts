import { folded } from '../dialect.js';
import { confirm, inSavepoint, refuseIf, type OnFailure } from './script.js';
import { anyName, name, quote } from './text.js';

export type WriteOptions = { readonly onFailure: OnFailure; readonly vouch: readonly string[] };

export type Update = {
  readonly table: string;
  readonly assignments: string;
  /** Whether to run it at all, and on which rows. */
  readonly when: string;
  readonly where: string;
};

const triggersOn = (table: string): string =>
  `SELECT 1 FROM enumerant_objects WHERE type = 'trigger' AND host = ${quote(folded(table))} AND sql LIKE '%update%'`;

/** SQL: whether an UPDATE of the table might fire a trigger. */
export const hasTriggers = (table: string): string => `EXISTS (${triggersOn(table)})`;

/** An UPDATE that must take effect, and change no row but its own. */
const checkedUpdate = (
  { table, assignments, when, where }: Update,
  { onFailure, vouch }: WriteOptions,
): string[] => {
  const othersChanged = `total_changes() - changes() - 1 IS NOT (SELECT max(total) FROM enumerant_changes)`;
  const isVouched = `EXISTS (${triggersOn(table)} AND lower(name) IN ${anyName(vouch)})`;
  return [
    // The condition reaches the UPDATE as the last rowid. A subquery there would double its time.
    `INSERT OR REPLACE INTO enumerant_changes (rowid, total) VALUES (${when}, total_changes())`,
    ...inSavepoint(
      `UPDATE OR ${onFailure} ${name(table)} SET ${assignments} WHERE last_insert_rowid() AND ${where}`,
    ),
    refuseIf(
      `${othersChanged}${vouch.length > 0 ? ` AND NOT ${isVouched}` : ''}
  OR CASE WHEN changes() = 0 AND last_insert_rowid() THEN EXISTS (SELECT 1 FROM ${name(table)} WHERE ${where}) END`,
      `The update of ${table} failed, or a trigger or foreign key passed it on to other rows.`,
      'Mend the error before this one, or run the migration without that trigger and with foreign keys off.',
    ),
  ];
};

/** SQLite runs a temporary trigger first, and RAISE(IGNORE) abandons those that would follow. */
export const createSilencer = (trigger: string, event: string, table: string): string =>
  `CREATE TEMP TRIGGER ${trigger} ${event} ON main.${name(table)} BEGIN SELECT RAISE(IGNORE); END`;

export const silenced = (
  trigger: string,
  event: string,
  table: string,
  statements: readonly string[],
): string[] => [
  ...inSavepoint(createSilencer(trigger, event, table)),
  ...statements,
  `DROP TRIGGER IF EXISTS temp.${trigger}`,
  confirm(`NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = '${trigger}')`, table),
];

/**
 * Runs `plain` unless `needsCare` holds, and else `careful` without the table's AFTER triggers.
 * Even a trigger that does nothing would make every table pay with a far slower UPDATE.
 */
export const quietUpdate = (
  plain: Update,
  needsCare: string,
  careful: (run: (update: Update) => string[]) => string[],
  options: WriteOptions,
): string[] => {
  const runIf = (condition: string) => (update: Update) =>
    checkedUpdate({ ...update, when: `${update.when} AND ${condition}` }, options);
  return [
    ...runIf(`NOT (${needsCare})`)(plain),
    ...silenced('enumerant_quiet', 'AFTER UPDATE', plain.table, careful(runIf(`(${needsCare})`))),
  ];
};

import type { Migration, SchemaObject } from '../../planner.js';
import { folded } from '../dialect.js';
import { changesOf, type SqliteColumnChange } from './change.js';
import { definedBy } from './definitions/history.js';
import { needsRebuild } from './definitions/redefine.js';
import { findTable, firesBeforeUpdate, type KnownTable } from './definitions/table.js';
import { isNamed } from './definitions/tokens.js';

/** The columns that change, by method: an UPDATE, a new column, or a new table. */
export type Work = {
  readonly changes: readonly SqliteColumnChange[];
  readonly inPlace: readonly SqliteColumnChange[];
  /** Those of `replacements` and `rebuilds`. */
  readonly redefined: readonly SqliteColumnChange[];
  readonly replacements: readonly { table: string; changes: readonly SqliteColumnChange[] }[];
  readonly rebuilds: readonly { known: KnownTable; changes: readonly SqliteColumnChange[] }[];
};

/** Even where no row changes, as from integer to bigint, the lock file then expects a mark. */
const isRewritten = ({ conversion, affectsRows }: SqliteColumnChange): boolean =>
  affectsRows || !conversion.isIdentity;

const isNeeded = (change: SqliteColumnChange): boolean =>
  isRewritten(change) || change.changesType || !change.conversion.keepsDomain;

/** A column of numbers would turn the text `007` into 7. */
const looksNumeric = ([, now]: SqliteColumnChange['moved'][number]): boolean =>
  /^'\s*[-+.\d]/.test(now);

const needsReplacing = (change: SqliteColumnChange): boolean =>
  change.changesDefault === true ||
  (change.changesType && change.moved.some(looksNumeric)) ||
  (change.column.constraint !== false &&
    (change.changesCheck || change.changesDefault === undefined));

export const knownTableOf = (
  table: string,
  changes: readonly SqliteColumnChange[],
  loaded: readonly SchemaObject[] = [],
): KnownTable | undefined => {
  const scripts = changes.find(({ column }) => column.definitions)?.column.definitions;
  const known = findTable(scripts ? definedBy(scripts) : loaded, table);
  const isListed = ({ column }: SqliteColumnChange): boolean =>
    known?.columns.some((each) => isNamed(each, column.column)) ?? false;
  return changes.every(isListed) ? known : undefined;
};

/** The changes of each table, with its name as the first of them spells it. */
export const byTable = (changes: readonly SqliteColumnChange[]): Work['replacements'] =>
  Array.from(new Set(changes.map(({ column }) => folded(column.table))), (key) => {
    const own = changes.filter(({ column }) => folded(column.table) === key);
    return { table: (own[0] as SqliteColumnChange).column.table, changes: own };
  });

export const workOf = (migrations: readonly Migration[]): Work => {
  const needed = migrations.flatMap(changesOf).filter(isNeeded);
  const replacements: Work['replacements'][number][] = [];
  const rebuilds: Work['rebuilds'][number][] = [];
  for (const { table, changes } of byTable(needed)) {
    const { group } = changes[0] as SqliteColumnChange;
    const known = knownTableOf(table, changes, migrations[group]?.schemaObjects);
    if (known) {
      const mustRebuild = (change: SqliteColumnChange): boolean =>
        needsRebuild(known, change) ||
        (change.affectsRows && known.attached.some(firesBeforeUpdate));
      if (changes.some(mustRebuild)) rebuilds.push({ known, changes });
    } else if (changes.some(needsReplacing)) {
      replacements.push({ table, changes: changes.filter(needsReplacing) });
    }
  }
  const redefined = [...replacements, ...rebuilds].flatMap(({ changes }) => changes);
  const inPlace = needed.filter((change) => isRewritten(change) && !redefined.includes(change));
  return { changes: [...redefined, ...inPlace], inPlace, redefined, replacements, rebuilds };
};

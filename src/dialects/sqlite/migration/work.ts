import type { Migration, SchemaObject } from '../../planner.js';
import { changesOf, type Change } from './change.js';
import { definedBy } from './definitions/history.js';
import { needsRebuild } from './definitions/redefine.js';
import { findTable, firesBeforeUpdate, type KnownTable } from './definitions/table.js';
import { isNamed } from './definitions/tokens.js';
import { folded } from './text.js';

/** The columns that change, by the way in which they do. */
export type Work = {
  readonly changes: readonly Change[];
  readonly inPlace: readonly Change[];
  /** All the others. */
  readonly redefined: readonly Change[];
  readonly replacements: readonly { table: string; changes: readonly Change[] }[];
  readonly rebuilds: readonly { known: KnownTable; changes: readonly Change[] }[];
};

/** Even where no row changes, as from integer to bigint, the lock file then expects a mark. */
const isRewritten = ({ conversion, affectsRows }: Change): boolean =>
  affectsRows || !conversion.isIdentity;

const isNeeded = (change: Change): boolean =>
  isRewritten(change) || change.changesType || !change.conversion.keepsDomain;

/** A column of numbers would turn the text `007` into 7. */
const looksNumeric = ([, now]: Change['moved'][number]): boolean => /^'\s*[-+.\d]/.test(now);

const needsReplacing = (change: Change): boolean =>
  change.changesDefault === true ||
  (change.changesType && change.moved.some(looksNumeric)) ||
  (change.column.constraint !== false &&
    (change.changesCheck || change.changesDefault === undefined));

const knownTableOf = (
  table: string,
  changes: readonly Change[],
  loaded: readonly SchemaObject[] = [],
): KnownTable | undefined => {
  const scripts = changes.find(({ column }) => column.definitions)?.column.definitions;
  const known = findTable(scripts ? definedBy(scripts) : loaded, table);
  const isListed = ({ column }: Change): boolean =>
    known?.columns.some((each) => isNamed(each, column.column)) ?? false;
  return changes.every(isListed) ? known : undefined;
};

export const workOf = (migrations: readonly Migration[]): Work => {
  const needed = migrations.flatMap(changesOf).filter(isNeeded);
  const replacements: Work['replacements'][number][] = [];
  const rebuilds: Work['rebuilds'][number][] = [];
  for (const key of new Set(needed.map(({ column }) => folded(column.table)))) {
    const changes = needed.filter(({ column }) => folded(column.table) === key);
    const {
      column: { table },
      group,
    } = changes[0] as Change;
    const known = knownTableOf(table, changes, migrations[group]?.schemaObjects);
    if (known) {
      const mustRebuild = (change: Change): boolean =>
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

import type { NativeTypeName, LiveType } from '../../dialects/catalog.js';
import { columnPlace, typePlace } from '../discover/places.js';
import type { LockEntry, LockedColumn } from '../lock/entry.js';
import { nativeTypesOf } from '../lock/places.js';
import { listed, plain } from '../shared/misuse.js';
import { checkNotes, compareChecks } from './checks.js';
import { compareType } from './column-type.js';
import type { LiveDatabase } from './compared-column.js';
import { compareDefault, defaultNotes } from './default.js';
import type { Difference } from './difference.js';
import { hiddenCharacterNotes } from './hidden-characters.js';
import { compareLabels } from './labels.js';
import { compareMigrations, withLagAdvice } from './migrations.js';
import { aliasNotes, compareRows } from './rows.js';

export type VerifyFinding = Difference & { readonly enum: string; readonly place: string };

export type Verification = { readonly findings: VerifyFinding[]; readonly notes: string[] };

/** What was found about one column or native type. */
type PlaceResult = { readonly differences: Difference[]; readonly notes: string[] };

const MISSING: PlaceResult = {
  differences: [
    {
      type: 'missing',
      description: 'The database does not have it.',
      advice: 'Check that this is the right database, and apply the pending migrations.',
    },
  ],
  notes: [],
};

const compareColumn = async (
  database: LiveDatabase,
  { snapshot }: LockEntry,
  column: LockedColumn,
  skipsMigrations: boolean,
): Promise<PlaceResult> => {
  const live = await database.catalog.describeColumn(database.query, column, column.native);
  if (!live) return MISSING;
  const compared = { ...database, snapshot, column, live };
  const migrations = await compareMigrations(compared, skipsMigrations);
  const type = await compareType(compared);
  // The other queries would fail on an array where one member is expected, or the reverse.
  if (live.isArray === !column.array) return { differences: [...migrations, ...type], notes: [] };
  const differences = [
    ...migrations,
    ...type,
    // The labels of a locked type are compared once, with the type.
    ...(live.labels && !column.native
      ? compareLabels(database.catalog, snapshot, live.labels)
      : []),
    // A CHECK cannot be tried on members that the type does not hold.
    ...(type.length === 0 ? await compareChecks(compared) : []),
    ...(await compareDefault(compared)),
    ...(await compareRows(compared)),
  ];
  const notes = [
    ...(await aliasNotes(compared)),
    // A CHECK that allows other forms has been reported as that.
    ...(differences.some(({ surplus }) => surplus) ? [] : await checkNotes(compared)),
    ...defaultNotes(compared),
    ...hiddenCharacterNotes(compared),
  ];
  return { differences, notes };
};

const compareNativeType = async (
  { catalog, query }: LiveDatabase,
  entry: LockEntry,
  type: NativeTypeName,
  locked: readonly LockedColumn[],
): Promise<PlaceResult> => {
  const live = await catalog.describeType?.(query, type);
  if (!live) return MISSING;
  const isLocked = ({ schema, table, column, isOnPath }: LiveType['columns'][number]): boolean =>
    locked.some(
      (each) =>
        each.table === table &&
        each.column === column &&
        (each.schema === undefined ? isOnPath : each.schema === schema),
    );
  const others = live.columns
    .filter((column) => !isLocked(column))
    .map(
      ({ isOnPath, schema, ...rest }) => columnPlace(isOnPath ? rest : { schema, ...rest }).title,
    );
  const differences = compareLabels(catalog, entry.snapshot, live.labels);
  if (others.length === 0) return { differences, notes: [] };

  const description = `It is also the type of ${others.map(plain).join(', ')}, which the lock file lacks.`;
  // A codec may name just the type, and leave it to each migration to find the columns.
  if (entry.columns.length === 0)
    return {
      differences,
      notes: [`The rows of ${listed(others)} were not read, since the lock file lacks them.`],
    };
  const advice = 'Declare each such column in the code, and run enumerant lock.';
  return { differences: [...differences, { type: 'unlocked', description, advice }], notes: [] };
};

/** Compares every locked type and column with the database. */
export const compare = async (
  database: LiveDatabase,
  entries: readonly LockEntry[],
  skipsMigrations: boolean,
): Promise<Verification> => {
  const findings: VerifyFinding[] = [];
  const notes: string[] = [];
  const locked = entries.flatMap(({ columns }) => columns);
  for (const entry of entries) {
    const add = (place: string, result: PlaceResult): void => {
      for (const difference of result.differences)
        findings.push({ enum: entry.name, place, ...withLagAdvice(entry, difference) });
      notes.push(...result.notes.map((note) => `${plain(entry.name)} in ${plain(place)}: ${note}`));
    };
    for (const type of nativeTypesOf(entry))
      add(typePlace(type).title, await compareNativeType(database, entry, type, locked));
    for (const column of entry.columns)
      add(columnPlace(column).title, await compareColumn(database, entry, column, skipsMigrations));
  }
  return { findings, notes };
};

import type { Entry, LockedColumn, NativeType } from '../lock/entry.js';
import { columnPlace, nativeTypesOf, typePlace } from '../lock/places.js';
import { listed, plain } from '../shared/misuse.js';
import { compareChecks } from './checks.js';
import { compareType } from './column-type.js';
import { compareDefault, defaultNotes } from './default.js';
import { compareLabels, emojiNotes } from './labels.js';
import { compareMigrations, withLagAdvice } from './migrations.js';
import type { TypedColumn } from './readers/reader.js';
import { aliasNotes, compareRows } from './rows.js';
import type { Database, Difference } from './subject.js';

export type Finding = Difference & { readonly enum: string; readonly place: string };

type Result = { readonly differences: Difference[]; readonly notes: string[] };

const MISSING: Result = {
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
  database: Database,
  { snapshot }: Entry,
  column: LockedColumn,
  skipsMigrations: boolean,
): Promise<Result> => {
  const live = await database.reader.describe(database.query, column);
  if (!live) return MISSING;
  const subject = { ...database, snapshot, column, live };
  const migrations = await compareMigrations(subject, skipsMigrations);
  const type = await compareType(subject);
  if (live.isArray === !column.array) return { differences: [...migrations, ...type], notes: [] };
  const differences = [
    ...migrations,
    ...type,
    // The labels of a locked type are compared once, with the type.
    ...(live.labels && !column.native
      ? compareLabels(database.dialect, snapshot, live.labels)
      : []),
    // A CHECK cannot be tried on members that the type does not hold.
    ...(type.length === 0 ? await compareChecks(subject) : []),
    ...(await compareDefault(subject)),
    ...(await compareRows(subject)),
  ];
  const notes = [...(await aliasNotes(subject)), ...defaultNotes(subject), ...emojiNotes(subject)];
  return { differences, notes };
};

const compareNativeType = async (
  { dialect, reader, query }: Database,
  entry: Entry,
  type: NativeType,
  locked: readonly LockedColumn[],
): Promise<Result> => {
  const live = await reader.nativeType?.(query, type);
  if (!live) return MISSING;
  const isLocked = ({ schema, table, column, isOnPath }: TypedColumn): boolean =>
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
  const differences = compareLabels(dialect, entry.snapshot, live.labels);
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
  database: Database,
  entries: readonly Entry[],
  skipsMigrations: boolean,
): Promise<{ findings: Finding[]; notes: string[] }> => {
  const [findings, notes]: [Finding[], string[]] = [[], []];
  const locked = entries.flatMap(({ columns }) => columns);
  for (const entry of entries) {
    const add = (place: string, result: Result): void => {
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

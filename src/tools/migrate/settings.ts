import { resolve } from 'node:path';
import type { SqlDialect, Dialect } from '../../dialects/dialect.js';
import { DIALECTS, DIALECT_NAMES } from '../../dialects/dialects.js';
import { relativeTo } from '../discover/load/sources.js';
import { columnPlace, typePlace } from '../discover/places.js';
import { isShared } from '../lock/compare/comparison.js';
import type { Settings } from '../lock/entry.js';
import type { Project } from '../lock/project.js';
import { outOf } from '../lock/scripts.js';
import { listed, Misuse, quoted } from '../shared/misuse.js';
import type { Format } from './formats/format.js';
import { FORMATS } from './formats/index.js';
import type { PendingChange } from './migrations.js';

export type Output = {
  readonly dialect: SqlDialect;
  readonly format: Format;
  /** An absolute path. */
  readonly out: string;
  /** The same, as the lock file remembers it. */
  readonly settings: Settings;
};

const chosen = (flag: string, choice: string | undefined, choices: readonly string[]): string => {
  if (choice !== undefined && choices.includes(choice)) return choice;
  throw new Misuse(
    choice === undefined
      ? `Neither the code nor the lock file says which ${flag} to write for.`
      : `The lock file has the unknown ${flag} ${quoted(choice)}.`,
    `Add --${flag} with one of: ${choices.join(', ')}. The lock file will remember it.`,
  );
};

/** The dialect of each place that is to be migrated, where its ORM shows one. */
const dialectsOf = (changes: readonly PendingChange[]): { title: string; dialect: string }[] =>
  changes.flatMap((change) =>
    change.after.uses.flatMap(({ column, type, dialect }) => {
      const place = column ? columnPlace(column) : type && typePlace(type);
      return place && dialect && isShared(change, place) ? { title: place.title, dialect } : [];
    }),
  );

/** What was given, over what the lock file remembers. */
export const settingsOf = (given: Settings, { lock, folder }: Project): Settings => ({
  ...lock.settings,
  ...(given.dialect !== undefined && { dialect: given.dialect }),
  ...(given.format !== undefined && { format: given.format }),
  ...(given.out !== undefined && { out: relativeTo(folder, resolve(given.out)) }),
});

/** Fills in what the settings lack. */
export const outputOf = (
  given: Settings,
  folder: string,
  changes: readonly PendingChange[],
): Output => {
  const places = dialectsOf(changes);
  const shown = new Set(places.map(({ dialect }) => dialect));
  const [only] = shown.size === 1 ? shown : [];
  const dialect = chosen('dialect', given.dialect ?? only, DIALECT_NAMES);
  const fitting = new Set(
    places.flatMap((place) => (place.dialect === dialect ? place.title : [])),
  );
  const mismatched = places.filter(({ title }) => !fitting.has(title));
  if (mismatched.length > 0) {
    throw new Misuse(
      `The migration is for ${dialect}, but the code declares ${listed(mismatched.map(({ title }) => title))} for ${mismatched[0]?.dialect}.`,
      'Correct --dialect. For several databases, keep a lock file for each with --lock.',
    );
  }
  const format = chosen('format', given.format ?? 'sql', Object.keys(FORMATS));
  const out = outOf(given);
  return {
    dialect: DIALECTS[dialect as Dialect],
    format: FORMATS[format] as Format,
    out: resolve(folder, out),
    settings: { dialect, format, out },
  };
};

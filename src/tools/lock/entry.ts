import type { NativeTypeName } from '../../dialects/catalog.js';
import type { EnumSnapshot, StoredJson } from '../../snapshots/snapshot-format.js';
import type { DeclaredColumn, NonSqlField } from '../discover/places.js';
import { compareText } from '../shared/compare-text.js';

export type LockedColumn = DeclaredColumn & {
  /** The mark of the last migration that rewrote its rows. */
  readonly mark?: string;
};

/** One enum in one stored form. An entry without members is history. Paths are relative to the file. */
export type LockEntry = {
  readonly name: string;
  readonly module: string;
  readonly snapshot: EnumSnapshot;
  /** Rises with each recorded change of stored forms. */
  readonly revision: number;
  /** The other modules that say where it is stored. */
  readonly storedIn: readonly string[];
  readonly columns: readonly LockedColumn[];
  /** Native types that a codec names. Those of columns stand on the columns. */
  readonly types: readonly NativeTypeName[];
  readonly fields: readonly NonSqlField[];
  /** The stored forms that its CHECKs and native types were last given, while those lag behind. */
  readonly migrated: readonly StoredJson[] | undefined;
  /** False for an entry from format 1, which recorded no places. */
  readonly knowsPlaces: boolean;
};

/** What `migrate` remembers. */
export type Settings = {
  readonly dialect?: string;
  readonly format?: string;
  readonly out?: string;
};

export type Lock = {
  readonly version: number;
  /** The files, folders and globs that were locked, apart from the modules of entries. */
  readonly sources: readonly string[];
  readonly settings: Settings;
  readonly entries: readonly LockEntry[];
};

export const VERSION = 2;

export const EMPTY_LOCK: Lock = { version: VERSION, sources: [], settings: {}, entries: [] };

export const NO_PLACES: Pick<LockEntry, 'storedIn' | 'columns' | 'types' | 'fields' | 'migrated'> =
  {
    storedIn: [],
    columns: [],
    types: [],
    fields: [],
    migrated: undefined,
  };

export const isLive = ({ snapshot }: LockEntry): boolean => snapshot.members.length > 0;

export const modulesOf = ({ module, storedIn }: LockEntry): string[] => [module, ...storedIn];

/** Tells the entries of one enum apart, and reads well after "stored by". */
export const storeOf = ({ snapshot }: Pick<LockEntry, 'snapshot'>): string =>
  snapshot.attribute === undefined
    ? snapshot.store
    : `attribute ${JSON.stringify(snapshot.attribute)}`;

export const compareEntries = (left: LockEntry, right: LockEntry): number =>
  compareText(left.name, right.name) || compareText(storeOf(left), storeOf(right));

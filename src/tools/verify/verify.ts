import { dirname } from 'node:path';
import { CATALOGS } from '../../dialects/catalogs.js';
import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS } from '../../dialects/dialects.js';
import { fieldPlace } from '../discover/places.js';
import { isLive, type LockEntry } from '../lock/entry.js';
import { readLock } from '../lock/lock-file.js';
import { sqlPlacesOf } from '../lock/places.js';
import { listed, Misuse, plain, quoted } from '../shared/misuse.js';
import type { Address } from './address.js';
import { compare, type Verification } from './compare.js';
import { inTransaction, withConnection } from './connection.js';

export type VerifyRequest = {
  readonly lockPath: string;
  readonly address: Address;
  /** The time limit for all of it. */
  readonly seconds: number;
  readonly skipsMigrations: boolean;
};

const entriesToVerify = (path: string, dialect: Dialect): LockEntry[] => {
  const lock = readLock(path);
  if (!lock?.entries.some((entry) => sqlPlacesOf(entry).length > 0)) {
    throw new Misuse(
      lock
        ? `${quoted(path)} records no column or native type.`
        : `There is no lock file at ${quoted(path)}.`,
      'Run enumerant lock with the modules that declare your tables, or give a codec its `columns`.',
    );
  }
  if ((lock.settings.dialect ?? dialect) !== dialect) {
    throw new Misuse(
      `The URL is for ${dialect}, but the migrations of ${quoted(path)} are for ${plain(`${lock.settings.dialect}`)}.`,
      'Correct the URL, or name the lock file of this database with --lock.',
    );
  }
  return lock.entries.filter(isLive);
};

const unverifiedFieldNotes = (entries: readonly LockEntry[]): string[] => {
  const titles = entries
    .flatMap(({ fields }) => fields.filter(({ kind }) => kind !== 'codec'))
    .map((field) => fieldPlace(field).title);
  return titles.length > 0
    ? [`No column is known for ${listed(titles)}, so that was not verified.`]
    : [];
};

/** Compares a database with a lock file, in one read-only transaction. */
export const verifyDatabase = async ({
  lockPath,
  address,
  seconds,
  skipsMigrations,
}: VerifyRequest): Promise<Verification> => {
  const entries = entriesToVerify(lockPath, address.dialect);
  const dialect = DIALECTS[address.dialect];
  const catalog = CATALOGS[address.dialect];
  const session = { address, folders: [dirname(lockPath), '.'], seconds, rehearses: false };
  const { findings, notes } = await withConnection(session, (query) =>
    inTransaction(query, catalog.begin(Math.ceil(seconds * 1000), address.schema), () =>
      compare({ dialect, catalog, query }, entries, skipsMigrations),
    ),
  );
  return { findings, notes: [...notes, ...unverifiedFieldNotes(entries)] };
};

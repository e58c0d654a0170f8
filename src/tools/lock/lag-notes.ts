import { listed, plain } from '../shared/misuse.js';
import type { Lock } from './entry.js';
import { sqlPlacesOf } from './places.js';

/** `lock` may record an added member before a migration has put it into a CHECK or a native type. */
export const lagNotes = ({ entries }: Lock): string[] =>
  entries
    .filter(({ migrated }) => migrated)
    .map(
      (entry) =>
        `No migration has brought ${listed(sqlPlacesOf(entry).map(({ title }) => title))} up to date with ${plain(entry.name)}. Run enumerant migrate <name>, or enumerant lock --allow-breaking if another tool has done it.`,
    );

import { parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { internalsOf } from '../core/internals.js';
import type { Table } from '../core/table.js';
import { flagsInternalsOf } from '../flags/internals.js';
import { codecInternalsOf } from '../storage/codec.js';
import { snapshot } from '../migrations/snapshot.js';
import type { Storable } from '../storage/types.js';
import type { Entry, Lock } from './lock-file.js';
import { Misuse, quoted } from './misuse.js';

export type Export = {
  readonly module: string;
  readonly exportName: string;
  readonly subject: Storable;
};

const tableOf = (subject: Storable): Table =>
  (codecInternalsOf(subject) ?? flagsInternalsOf(subject) ?? internalsOf(subject)).table;

// `derive` and `withMethods` share the list of values with the enum that they were given.
const isSameEnum = (left: Export, right: Export): boolean =>
  tableOf(left.subject).values === tableOf(right.subject).values;

/** A codec without a name of its own says how its enum is stored, and takes the enum's place. */
const standsForItsEnum = ({ subject }: Export): boolean => {
  const codec = codecInternalsOf(subject);
  return codec !== undefined && codec.name === undefined;
};

const nameOf = (found: Export, all: readonly Export[], lock: Lock): string => {
  const declared = codecInternalsOf(found.subject)?.name ?? tableOf(found.subject).name;
  if (declared !== undefined) return declared;
  const plain = all.filter((other) => isSameEnum(found, other) && !codecInternalsOf(other.subject));
  const names = (plain.length > 0 ? plain : [found])
    .map(({ exportName }) => exportName)
    .filter((name) => name !== 'default')
    .sort();
  return names.find((name) => lock.has(name)) ?? names[0] ?? parse(found.module).name;
};

/** The entries that the exports would have in the lock file, by name. */
export const collect = (all: readonly Export[], lock: Lock): Map<string, Entry> => {
  const codecs = all.filter(standsForItsEnum);
  const entries = new Map<string, Entry & { readonly found: Export }>();
  for (const found of all) {
    if (!codecInternalsOf(found.subject) && codecs.some((codec) => isSameEnum(codec, found)))
      continue;
    const name = nameOf(found, all, lock);
    const entry = { module: found.module, snapshot: snapshot(found.subject), found };
    const twin = entries.get(name);
    if (twin && !isDeepStrictEqual(twin.snapshot, entry.snapshot)) {
      const places = [twin.found, found].map(
        ({ exportName, module }) => `${quoted(exportName)} in ${quoted(module)}`,
      );
      throw new Misuse(
        `Two enums are both named ${quoted(name)}: ${places.join(' and ')}.`,
        'Give one of them, or its codec, another name option.',
      );
    }
    // One enum can arrive twice, through a module that exports it again.
    if (!twin || lock.get(name)?.module === found.module) entries.set(name, entry);
  }
  return entries;
};

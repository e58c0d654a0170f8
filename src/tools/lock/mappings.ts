import { listed, Misuse, quoted } from '../shared/misuse.js';
import type { Lock } from './entry.js';

export type MappingArgument = {
  readonly name: string;
  readonly key: string | undefined;
  readonly target: string;
};

/**
 * Reads `Enum.KEY=TARGET` or `Enum=TARGET`. Names may hold dots and equals signs, so the left side
 * is matched against the lock file.
 */
export const readMapping = (flag: string, text: string, lock: Lock): MappingArgument => {
  const candidates = lock.entries
    .filter(({ name }) => text.startsWith(name))
    .flatMap(({ name, snapshot }) =>
      [undefined, ...snapshot.members.map(({ key }) => key)].flatMap((key) => {
        const left = key === undefined ? `${name}=` : `${name}.${key}=`;
        return text.startsWith(left) ? [{ name, key, target: text.slice(left.length) }] : [];
      }),
    );
  // An enum has an entry for each way that it is stored.
  const matches = [...new Map(candidates.map((each) => [JSON.stringify(each), each])).values()];
  if (matches.length === 1) return matches[0] as MappingArgument;
  const names = [...new Set(lock.entries.map(({ name }) => name))];
  const near = lock.entries.find(({ name }) => text.startsWith(`${name}.`));
  const choices = near
    ? `The locked keys of ${quoted(near.name)} are ${listed(near.snapshot.members.map(({ key }) => key))}.`
    : `The lock file has ${listed(names)}.`;
  throw new Misuse(
    `${flag} ${quoted(text)} names ${matches.length === 0 ? 'nothing' : 'more than one member'} in the lock file.`,
    `Write ${flag} Enum.OLD_KEY=NEW_KEY. ${choices}`,
  );
};

/** From old key to target, for one enum. */
export const declaredFor = (
  name: string,
  mappings: readonly MappingArgument[],
): Record<string, string> =>
  Object.fromEntries(
    mappings.flatMap((each) =>
      each.name === name && each.key !== undefined ? [[each.key, each.target]] : [],
    ),
  );

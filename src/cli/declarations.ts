import type { Lock } from './lock-file.js';
import { Misuse, quoted } from './misuse.js';

export type Declaration = {
  readonly name: string;
  readonly key: string | undefined;
  readonly target: string;
};

/**
 * Reads `Enum.KEY=TARGET` or `Enum=TARGET`. Names may hold dots and equals signs, so the left side
 * is matched against the lock file.
 */
export const readDeclaration = (flag: string, text: string, lock: Lock): Declaration => {
  const matches = [...lock].flatMap(([name, { snapshot }]) =>
    !text.startsWith(name)
      ? []
      : [undefined, ...snapshot.members.map(({ key }) => key)].flatMap((key) => {
          const left = key === undefined ? `${name}=` : `${name}.${key}=`;
          return text.startsWith(left) ? [{ name, key, target: text.slice(left.length) }] : [];
        }),
  );
  if (matches.length === 1) return matches[0] as Declaration;
  throw new Misuse(
    `${flag} ${quoted(text)} names ${matches.length === 0 ? 'nothing' : 'more than one member'} in the lock file.`,
    `Write ${flag} Enum.OLD_KEY=NEW_KEY, with the names that the lock file has.`,
  );
};

/** From old key to target, for one enum. */
export const declaredFor = (
  name: string,
  declarations: readonly Declaration[],
): Record<string, string> =>
  Object.fromEntries(
    declarations.flatMap((each) =>
      each.name === name && each.key !== undefined ? [[each.key, each.target]] : [],
    ),
  );

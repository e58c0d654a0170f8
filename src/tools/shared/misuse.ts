import { relative, sep } from 'node:path';

/** A fault in the arguments or the files. The command exits with 2 and writes nothing. */
export class Misuse extends Error {
  constructor(problem: string, resolution: string) {
    super(`Problem: ${problem}\nResolution: ${resolution}`);
  }
}

// Through a buffer, since encodeURI throws for half of a surrogate pair.
const escaped = (character: string): string => encodeURI(Buffer.from(character).toString());

/** A path or a name in a message: whole, unlike `show`, and with nothing that a terminal obeys. */
export const quoted = (text: string): string => JSON.stringify(text).replace(/\p{C}/gu, escaped);

/** A path as the command prints it: from the current folder, with forward slashes. */
export const shownPath = (path: string): string => relative('', path).replaceAll(sep, '/') || '.';

/** What another program said went wrong, without its stack. */
export const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error))
    .split(/\n(?:Require stack:|\s+at )/)[0]
    ?.slice(0, 1000)
    .replace(/\s*\p{C}[\s\p{C}]*/gu, ' ') ?? '';

/** Users' text inside a sentence, whole and without quotes. */
export const plain = (text: string): string => text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escaped);

/** `a, b and c`, for the first ten. */
export const listed = (items: readonly string[]): string => {
  const shown = items.slice(0, 10).map(plain);
  const last = items.length > 10 ? `${items.length - 10} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? 'nothing');
};

/** An argument that can be pasted into a POSIX shell. */
export const argument = (text: string): string =>
  /^[\p{L}\p{N}_.=:/@-]+$/u.test(text) ? text : `'${plain(text).replaceAll("'", "'\\''")}'`;

/** A fault in the arguments or the files. The command exits with 2 and writes nothing. */
export class Misuse extends Error {
  constructor(problem: string, resolution: string) {
    super(`Problem: ${problem}\nResolution: ${resolution}`);
  }
}

/** A path or a name in a message: whole, unlike `show`, and with nothing that a terminal obeys. */
export const quoted = (text: string): string => JSON.stringify(text).replace(/\p{C}/gu, encodeURI);

/** What another program said went wrong, without its stack. */
export const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error))
    .split(/\n(?:Require stack:|\s+at )/)[0]
    ?.slice(0, 1000)
    .replace(/\s*\p{C}[\s\p{C}]*/gu, ' ') ?? '';

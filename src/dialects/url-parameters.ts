import type { UrlFault } from './catalog.js';

/** The ways in which drivers and ORMs spell a wish for encryption. */
const ENCRYPTION = /ssl|tls|encrypt|certificate|^secure$|^gssencmode$|^channel_binding$/i;

/** Whether a parameter's value asks for something, and does not just allow or decline it. */
export const isDemand = (value: string | null): boolean =>
  value !== null && !/^(false|0|no|off|none|allow|(disable|prefer|accept_invalid).*)$/i.test(value);

/** Removes a parameter, and returns its last value, which is the one that drivers take. */
export const take = ({ searchParams }: URL, name: string): string | undefined => {
  const value = searchParams.getAll(name).at(-1);
  searchParams.delete(name);
  return value;
};

/** The parameters about encryption, apart from those that the drivers know. */
export const otherEncryptionParameters = ({ searchParams }: URL, known: RegExp): string[] =>
  Array.from(searchParams.keys()).filter((name) => ENCRYPTION.test(name) && !known.test(name));

/** For a URL that does not turn on the driver's own encryption: whether it asks in another way. */
export const ignoredEncryption = (
  url: URL,
  known: RegExp,
  database: string,
  ownParameter: string,
): UrlFault | undefined => {
  const asked = otherEncryptionParameters(url, known).find((name) =>
    url.searchParams.getAll(name).some(isDemand),
  );
  if (asked === undefined) return undefined;
  return {
    problem: `The URL asks for encryption with ${encodeURIComponent(asked)}, which the drivers for ${database} ignore.`,
    resolution: `Add ${ownParameter} to it.`,
  };
};

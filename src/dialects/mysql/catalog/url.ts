import type { UrlFault } from '../../catalog.js';

export const urlFault = ({ pathname, searchParams }: URL): UrlFault | undefined => {
  if (pathname.length < 2) {
    return {
      problem: 'The URL names no database.',
      resolution: 'Add its name after the host, as in mysql://user@host/shop.',
    };
  }
  // The drivers ignore other tools' ways to ask for TLS, and would connect without it.
  const asked = Array.from(searchParams).find(
    ([name, value]) =>
      /^ssl(accept|cert|identity|-?mode)$/i.test(name) && !/^(disable|prefer)/i.test(value),
  );
  if (asked === undefined || searchParams.has('ssl')) return undefined;
  return {
    problem: `The URL asks for encryption with ${asked[0]}, which the drivers for MySQL ignore.`,
    resolution: 'Add ssl={"rejectUnauthorized":true} to it for mysql2, or ssl=true for mariadb.',
  };
};

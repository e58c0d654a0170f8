import { EnumError } from '../../core/error.js';
import { isRecord } from '../../core/guards.js';
import { CATALOGS } from '../../dialects/catalogs.js';
import { Misuse, quoted, reasonOf } from '../shared/misuse.js';
import type { Session } from './driver.js';

/** The codes of Node, and one of the driver `postgres`. */
const NO_SERVER =
  /^(ECONN\w+|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|ETIMEDOUT|ENOENT|CONNECT_TIMEOUT)$/;

export const timedOut = ({ address, seconds, rehearses }: Session): Misuse =>
  rehearses
    ? new Misuse(
        `Checking the migration on ${quoted(address.title)} took too long.`,
        'Stop the programs that hold locks on its tables, or use a development database with fewer rows.',
      )
    : new Misuse(
        `Verifying ${quoted(address.title)} took longer than the limit of ${seconds} s.`,
        'Raise the limit with --timeout. If the tables are small, check that the server answers and that no migration holds a lock.',
      );

/** A short password is left inside longer words, where the gaps would spell it out. */
const hide = (text: string, secret: string): string =>
  text.replaceAll(secret, (_, at: number) => {
    const neighbours = text.charAt(at - 1) + text.charAt(at + secret.length);
    return secret.length < 6 && /[a-z]/i.test(neighbours) ? secret : '***';
  });

/** Words an error of a driver for the user, without the password. */
export const explain = (error: unknown, session: Session): Error => {
  const { address, rehearses } = session;
  if (error instanceof Misuse || (rehearses && error instanceof EnumError)) return error;
  // Node tries each address of a host, and then reports them together.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { code, errno } = (isRecord(cause) || cause instanceof Error ? cause : {}) as Record<
    string,
    unknown
  >;
  const has = (codes: RegExp | undefined): boolean =>
    codes !== undefined && (codes.test(`${code}`) || codes.test(`${errno}`));
  const message = cause instanceof Error ? cause.message : `${cause}`;
  const reason = reasonOf(address.secrets.reduce(hide, message));
  const misuse = (problem: string, resolution: string): Misuse =>
    new Misuse(`${problem} ${quoted(address.title)}: ${reason}`, resolution);

  const { errorCodes } = CATALOGS[address.dialect];
  if (has(errorCodes?.timeout)) return timedOut(session);
  if (has(NO_SERVER))
    return misuse(
      'No server answers at',
      'Check that it is running, and the host and port in the URL.',
    );
  if (has(errorCodes?.loginRefused))
    return misuse('The server refused the login to', 'Check the user and password in the URL.');
  if (has(errorCodes?.noDatabase))
    return misuse('There is no database', 'Check its name at the end of the URL.');
  if (has(errorCodes?.noPermission) || has(/^EACCES$/)) {
    return rehearses
      ? misuse(
          'This user has no permission to migrate',
          'Connect as the user who runs your migrations.',
        )
      : misuse(
          'This user has no permission to read all of',
          'Connect as a user who may SELECT every row of the locked tables.',
        );
  }
  return misuse(
    'There was an error while reading',
    'Check that the URL leads to the right database, and that your application can use it.',
  );
};

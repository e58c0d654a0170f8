import type { Address } from './address.js';

/** What a command connects to, and for what. */
export type Session = {
  readonly address: Address;
  /** Where the project's drivers are looked for. */
  readonly folders: readonly string[];
  /** The time limit for all of it. */
  readonly seconds: number;
  /** Whether it tries a migration and takes that back, and does not only read. */
  readonly rehearses: boolean;
};

/** `close` may be called at any time, and waits for nothing. */
export type Connection = {
  readonly query: (sql: string) => Promise<readonly object[]>;
  readonly close: () => void;
};

/**
 * Connects with a driver that the project in one of these folders has. `undefined` if it has none.
 * To rehearse a migration in a file, it opens a copy.
 */
export type Connect = (
  location: string,
  folders: readonly string[],
  rehearses: boolean,
) => Promise<Connection | undefined>;

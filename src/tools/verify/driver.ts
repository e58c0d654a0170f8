/** `close` may be called at any time, and waits for nothing. */
export type Connection = {
  readonly query: (sql: string) => Promise<readonly object[]>;
  readonly close: () => void;
};

/** Connects with a driver that the project in one of these folders has. `undefined` if it has none. */
export type Connect = (
  location: string,
  folders: readonly string[],
) => Promise<Connection | undefined>;

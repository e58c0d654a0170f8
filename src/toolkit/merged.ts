/** `{ ...first, ...second }`, which keeps a name `__proto__` even where Babel makes spreads assign. */
export const merged = (...records: object[]): Record<string, unknown> =>
  Object.fromEntries(records.flatMap(Object.entries));

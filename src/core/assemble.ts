import { createHelpers } from './helpers.js';
import type { Table } from './table.js';

/** Builds the frozen object: enumerable members, and hidden aliases and extras where a name is free. */
export const assemble = (table: Table, extras: object): object => {
  const result = {};
  // V8 gives a prototype one hidden class, where it would keep one for each member that is added.
  Object.create(result);
  // Defined one by one, helpers first: that stays fast where a bundler drops the line above.
  for (const name of Reflect.ownKeys(extras)) {
    if (!table.names.has(name as string)) {
      Object.defineProperty(result, name, { value: extras[name as keyof object] });
    }
  }
  for (const [name, ordinal] of table.names) {
    Object.defineProperty(result, name, {
      value: table.values[ordinal],
      enumerable: table.keys[ordinal] === name,
    });
  }
  return Object.freeze(result);
};

/** The enum for a table, with any methods of the user's. The caller's signature gives it its type. */
export const enumOfTable = (table: Table, methods?: object): never => {
  const helpers = Object.freeze(createHelpers(table));
  return assemble(table, { ...helpers, ...methods, '~enum': { table, helpers } }) as never;
};

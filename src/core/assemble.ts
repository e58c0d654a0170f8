import type { Table } from './table.js';

/** Builds the frozen object: enumerable members, and hidden aliases and extras where a name is free. */
export const assemble = ({ keys, values, names }: Table, extras: object): object => {
  const result = {};
  // Defined one by one, helpers first: V8 keeps such an object in its fast mode for longer.
  for (const name of Reflect.ownKeys(extras)) {
    if (!names.has(name as string)) {
      Object.defineProperty(result, name, { value: extras[name as keyof object] });
    }
  }
  for (const [name, ordinal] of names) {
    Object.defineProperty(result, name, {
      value: values[ordinal],
      enumerable: keys[ordinal] === name,
    });
  }
  return Object.freeze(result);
};

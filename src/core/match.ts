import { fail } from './error.js';
import { isRecord } from './guards.js';
import { keyRefusal, refusal, valueRefusal } from './refusals.js';
import type { Table } from './table.js';
import { show, titleOf } from './wording.js';

export type Handlers = Readonly<Record<string, unknown>> | null | undefined;

/** A handler may be a method of the user's class, but not one that the language supplies. */
const isBuiltIn = (handlers: object, key: string, method: unknown): boolean =>
  !Object.hasOwn(handlers, key) &&
  (key in {} || !isRecord(handlers)) &&
  (key === 'constructor' || /\[native code]/.test(method as string));

/** Calls the handler for a value, whose `key` is `undefined` if it is no member. */
export const dispatch = (
  table: Table,
  key: string | undefined,
  value: unknown,
  handlers: Handlers,
  otherwise: unknown,
): unknown => {
  const given: object = Object(handlers);
  // By shape, so that a Map of another realm or of a library is one too.
  const isMap = Symbol.iterator in given && 'get' in given;
  let handler: unknown = key && !isMap && given[key as never];
  if (typeof handler !== 'function' || isBuiltIn(given, key as string, handler)) {
    handler = undefined;
    // Every name is checked, so that a misspelt one cannot fall through to `otherwise`.
    const entries = isMap ? (given as ReadonlyMap<string, unknown>) : Object.entries(given);
    for (const [name, candidate] of entries) {
      const named = table.values[table.names.get(name) ?? fail(keyRefusal(table, name))];
      if (named === value) handler ??= candidate;
    }
    handler ??= otherwise;
  }
  if (typeof handler === 'function') return handler.call(handlers, value);

  if (!key) fail(valueRefusal(table, value));
  fail(
    refusal(table, {
      code: 'UNHANDLED_MEMBER',
      problem: `${show(key)} of ${titleOf(table.name)} has no handler.`,
      expected: 'a function',
      resolution: `Pass a function as ${show(key)}.`,
      input: value,
    }),
  );
};

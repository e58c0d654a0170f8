import { fail } from './error.js';
import { keyRefusal, refusal, valueRefusal } from './refusals.js';
import type { Table } from './table.js';
import { show, titleOf } from './wording.js';

export type Handlers = Readonly<Record<string, unknown>> | null | undefined;

/** Calls the handler for a value, whose `key` is `undefined` if it is no member. */
export const dispatch = (
  table: Table,
  key: string | undefined,
  value: unknown,
  handlers: Handlers,
  otherwise: unknown,
): unknown => {
  let handler = key && handlers?.[key];
  // A handler may be a class's method, but not one that every object inherits.
  if (typeof handler !== 'function' || handler === Object.prototype[key as never]) {
    handler = undefined;
    // Every name is checked, so that a misspelt one cannot fall through to `otherwise`.
    const entries = handlers instanceof Map ? handlers : Object.entries(handlers ?? {});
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

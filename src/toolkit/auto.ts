import { checkArray } from '../core/arguments.js';
import { checkDefiningOptions } from '../core/check-options.js';
import { fail } from '../core/error.js';
import { isRecord } from '../core/guards.js';
import { readDefinition } from '../core/read-definition.js';
import type { Rule } from '../core/read-options.js';
import type { NameFaults, Refuse } from '../core/types/checks.js';
import type { EnumPrimitive } from '../core/types/definition.js';
import type { Chosen, OptionsParameter, Passed, Presence } from '../core/types/options.js';
import { show } from '../core/wording.js';
import { readAttributes } from './attributes.js';
import { merged } from './merged.js';
import type { AutoDefinition, AutoEntry, AutoNames, CounterMap } from './types/auto.js';

type AutoOptions<Start, Step, Computed> = {
  readonly start?: Start;
  readonly step?: Step;
  readonly map?: (counter: number) => Computed;
};

/** What each `map` in a union of options returns. The compiler infers only one of them. */
type ReturnedBy<Options> = Options extends { readonly map?: (counter: number) => infer Result }
  ? 'map' extends keyof Options
    ? Extract<Result, EnumPrimitive>
    : never
  : never;

/** What `map` returns, and the bare counter too if it may be left out. */
type ComputedBy<Given extends Passed, Computed> = {
  present: Computed;
  possible: Computed | number;
  absent: never;
  unknown: EnumPrimitive;
}[Presence<Given, 'map', CounterMap>];

const ofType = (type: string): Rule => [(input) => typeof input === type, `a ${type}`];

const attributesIn = (name: unknown, part: unknown): object => {
  if (isRecord(part) && !('value' in part)) return merged(part, readAttributes(part));
  return fail({
    code: 'INVALID_ARGUMENT',
    problem: `The entry ${show(name)} has ${isRecord(part) ? 'a value attribute' : show(part)} after its name.`,
    expected: 'a number, a function, or attributes without a value',
    resolution: isRecord(part)
      ? 'Pass the value as a number after the name.'
      : 'Make it an attribute, or an entry of its own.',
    input: part,
  });
};

/**
 * A definition whose values count up. An entry is a name, or a name followed by any of: a number
 * that restarts the counter, a function that computes values from here on, and attributes.
 *
 * @example
 * ```ts
 * import { auto } from 'enumerant';
 *
 * auto(['A', 'B', ['X', 48], 'Y']); // => { A: 0, B: 1, X: 48, Y: 49 }
 * ```
 */
export function auto<
  const Entries extends readonly AutoEntry[],
  const Start extends number = 0,
  const Step extends number = 1,
  Computed extends EnumPrimitive = never,
  Given extends Passed = never,
>(
  entries: Entries & Refuse<NameFaults<AutoNames<Entries>>>,
  ...options: OptionsParameter<Given, AutoOptions<Start, Step, Computed | ReturnedBy<Given[0]>>>
): AutoDefinition<
  Entries,
  Chosen<Given, 'start', Start, 0, number>,
  Chosen<Given, 'step', Step, 1, number>,
  ComputedBy<Given, Computed | ReturnedBy<Given[0]>>
>;
/* @__NO_SIDE_EFFECTS__ */
export function auto(
  entries: readonly unknown[],
  options: AutoOptions<number, number, EnumPrimitive> = {},
): object {
  checkArray(entries, 'list of names');
  checkDefiningOptions(options, {
    start: ofType('number'),
    step: ofType('number'),
    map: ofType('function'),
  });
  const rows = Array.from<unknown, unknown[]>(entries, (entry): unknown[] =>
    Array.isArray(entry) ? entry : [entry],
  );
  // An object would swallow a repeated name, so the names are checked as a list first.
  readDefinition(rows.map(([name]) => name));

  let start: number = options.start ?? 0;
  let map: CounterMap | undefined = options.map;
  let steps = 0;
  return Object.fromEntries(
    rows.map(([name, ...parts]) => {
      let attributes: object | undefined;
      for (const part of parts) {
        if (typeof part === 'number') {
          start = part;
          steps = 0;
        } else if (typeof part === 'function') map = part as CounterMap;
        else attributes = merged(attributes ?? {}, attributesIn(name, part));
      }
      // Multiplied, not summed, so that a fractional step does not drift.
      const counter = start + steps * (options.step ?? 1);
      steps++;
      const value = map ? map(counter) : counter;
      return [name, attributes ? merged({ value }, attributes) : value];
    }),
  );
}

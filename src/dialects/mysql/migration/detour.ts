import type { EnumPrimitive } from '../../../core/types/definition.js';
import { unionOfBits } from '../../sql/expressions.js';
import type { Change } from './change.js';
import { converted, formIn, isOneOf, replaced } from './values.js';

/**
 * MySQL checks a unique index after each row, so a swap would collide with a row that is yet to
 * change. Under such an index, rows first get spare forms that no member has.
 */
export type Detour = {
  readonly spares: readonly EnumPrimitive[];
  readonly out: (value: string) => string;
  readonly isOut: (value: string) => string;
  readonly back: (value: string) => string;
};

const flagsDetour = (change: Change): Detour => {
  const used = unionOfBits([...change.from.stored, ...change.to.stored]);
  const spare = ~used & (used + 1n);
  return {
    spares: [used | spare],
    out: (value) => `${converted(change, value)} | ${spare}`,
    isOut: (value) => `(${value} & ${spare}) <> 0`,
    back: (value) => `${value} ^ ${spare}`,
  };
};

export const detourOf = (change: Change): Detour | undefined => {
  const { kind, from, to, moves } = change;
  if (kind === 'list' || change.isRepeatable || moves.size < 2) return undefined;
  if (from.isFlags) return flagsDetour(change);

  const taken = new Set(
    [from, to].flatMap((domain) => domain.stored.map((form) => `${formIn(domain, form)}`.trim())),
  );
  let count = 0;
  const nextSpare = (): EnumPrimitive => {
    const spare = kind === 'enum' ? `enumerant_${count++}` : count++;
    return taken.has(`${spare}`) ? nextSpare() : spare;
  };
  const targets = Array.from(new Set(moves.values())).filter((target) => target !== null);
  const spareOf = new Map(targets.map((target) => [target, nextSpare()]));
  const outward = new Map(
    Array.from(moves).map(([form, target]) => [form, spareOf.get(target as EnumPrimitive) ?? null]),
  );
  const homeward = new Map(Array.from(spareOf).map(([target, spare]) => [spare, target]));
  const spares = Array.from(homeward.keys());
  return spares.length === 0
    ? undefined
    : {
        spares,
        out: (value) => replaced(change, from, outward, value),
        isOut: (value) => isOneOf(change, to, spares, value),
        back: (value) => replaced(change, to, homeward, value),
      };
};

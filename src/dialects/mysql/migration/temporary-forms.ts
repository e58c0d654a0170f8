import type { EnumPrimitive } from '../../../core/types/definition.js';
import { unionOfBits } from '../../sql/expressions.js';
import type { MysqlColumnChange } from './change.js';
import { converted, formIn, isOneOf, replaced } from './values.js';

/**
 * MySQL checks a unique index after each row, so a swap would collide with a row that is yet to
 * change. Under such an index, one UPDATE gives the rows temporary forms that no member has, and a
 * second gives them their new forms. The SQL calls this a `detour`.
 */
export type TemporaryForms = {
  readonly forms: readonly EnumPrimitive[];
  readonly fromOld: (value: string) => string;
  readonly includes: (value: string) => string;
  readonly toNew: (value: string) => string;
};

/** The temporary form of a set of flags is its new form with one unused bit set. */
const temporaryFlags = (change: MysqlColumnChange): TemporaryForms => {
  const used = unionOfBits([...change.from.stored, ...change.to.stored]);
  const lowestUnused = ~used & (used + 1n);
  return {
    forms: [used | lowestUnused],
    fromOld: (value) => `${converted(change, value)} | ${lowestUnused}`,
    includes: (value) => `(${value} & ${lowestUnused}) <> 0`,
    toNew: (value) => `${value} ^ ${lowestUnused}`,
  };
};

/** Nothing, if no row could collide with another. */
export const temporaryFormsOf = (change: MysqlColumnChange): TemporaryForms | undefined => {
  const { kind, from, to, updates } = change;
  if (kind === 'list' || change.isIdempotent || updates.size < 2) return undefined;
  if (from.isFlags) return temporaryFlags(change);

  const taken = new Set(
    [from, to].flatMap((domain) => domain.stored.map((form) => `${formIn(domain, form)}`.trim())),
  );
  let count = 0;
  const nextUnused = (): EnumPrimitive => {
    const form = kind === 'enum' ? `enumerant_${count++}` : count++;
    return taken.has(`${form}`) ? nextUnused() : form;
  };
  const targets = Array.from(new Set(updates.values())).filter((target) => target !== null);
  if (targets.length === 0) return undefined;

  const temporaryOf = new Map(targets.map((target) => [target, nextUnused()]));
  const oldToTemporary = new Map(
    Array.from(updates, ([old, target]) => [old, temporaryOf.get(target as EnumPrimitive) ?? null]),
  );
  const temporaryToNew = new Map(Array.from(temporaryOf, ([target, form]) => [form, target]));
  const forms = Array.from(temporaryOf.values());
  return {
    forms,
    fromOld: (value) => replaced(change, from, oldToTemporary, value),
    includes: (value) => isOneOf(change, to, forms, value),
    toNew: (value) => replaced(change, to, temporaryToNew, value),
  };
};

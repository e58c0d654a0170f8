import type { EnumError } from '../core/error.js';

/** What one instance knows about one attribute. */
export type Slot = {
  /** The value, for an attribute without a column of another name, or else the untouched default. */
  own: unknown;
  /** The column as it was when last saved, or before its first assignment. */
  saved: { readonly raw: unknown } | undefined;
  /** Whether the column holds the default only because nothing has written to it yet. */
  isUntouched: boolean;
  /** Whether the row was loaded without this column, so that no default applies. */
  isUnloaded: boolean;
  /** The error of an assignment that was kept for validation. */
  invalid: EnumError | undefined;
};

export type Instance = Record<string, unknown>;

const addSlot = (instance: Instance, attribute: string): Slot => {
  if (!Object.hasOwn(instance, '~slots')) {
    Object.defineProperty(instance, '~slots', {
      value: new Map(),
      writable: true,
      configurable: true,
    });
  }
  const slots = instance['~slots'] as Map<string, Slot>;
  slots.set(attribute, {
    own: undefined,
    saved: undefined,
    isUntouched: false,
    isUnloaded: false,
    invalid: undefined,
  });
  // Read back, since a reactive Map hands out a Proxy of what it was given.
  return slots.get(attribute) as Slot;
};

/** State lives on the instance, not in a WeakMap, so that it is also found through a Proxy. */
export const slotOf = (instance: Instance, attribute: string): Slot =>
  (Object.hasOwn(instance, '~slots') && (instance['~slots'] as Map<string, Slot>).get(attribute)) ||
  addSlot(instance, attribute);

/** Runs for every read, so it skips the check that only a write needs. */
export const ownValue = (instance: Instance, attribute: string): unknown =>
  (instance['~slots'] as Map<string, Slot> | undefined)?.get(attribute)?.own;

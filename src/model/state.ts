import type { EnumError } from '../core/error.js';
import { hidden } from '../core/internals.js';
import type { Binding } from './binding.js';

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

/** The attributes of a class, its ancestors' first. */
export const bindingsOf = (model: unknown): readonly Binding[] =>
  (hidden(model, '~bindings') as Binding[] | undefined) ?? [];

// Through the prototype, since data may have a field named `constructor`.
export const bindingsOfInstance = (instance: unknown): readonly Binding[] =>
  bindingsOf((Object.getPrototypeOf(Object(instance)) as object | null)?.constructor);

// A symbol, since tools such as NestJS's `PartialType` copy every property that has a name.
const SLOTS = /* @__PURE__ */ Symbol.for('enumerant.slots');

type Slots = Record<string, Slot | undefined>;

const slotsOf = (instance: object): Slots | undefined => (instance as { [SLOTS]?: Slots })[SLOTS];

const addSlot = (instance: Instance, attribute: string): Slot => {
  if (!Object.hasOwn(instance, SLOTS))
    Object.defineProperty(instance, SLOTS, { value: {}, writable: true, configurable: true });
  const slots = slotsOf(instance) as Slots;
  slots[attribute] = {
    own: undefined,
    saved: undefined,
    isUntouched: false,
    isUnloaded: false,
    invalid: undefined,
  };
  // Read back, since a reactive object hands out a Proxy of what it was given.
  return slots[attribute];
};

/** State lives on the instance, not in a WeakMap, so that it is also found through a Proxy. */
export const slotOf = (instance: Instance, attribute: string): Slot =>
  (Object.hasOwn(instance, SLOTS) && slotsOf(instance)?.[attribute]) ||
  addSlot(instance, attribute);

/** Runs for every read, so it skips the check that only a write needs. */
export const ownValue = (instance: Instance, attribute: string): unknown =>
  slotsOf(instance)?.[attribute]?.own;

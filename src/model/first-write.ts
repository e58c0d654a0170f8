import { ownValue, slotOf, type Instance } from './state.js';

/**
 * A column that holds a default in the attribute's slot, and becomes a plain field on its first
 * write. Only so can a row that was loaded with that same value be told from one loaded without it.
 */
export const untilFirstWrite = (attribute: string, column: string): PropertyDescriptor => ({
  enumerable: true,
  configurable: true,
  get(this: Instance) {
    return ownValue(this, attribute);
  },
  set(this: Instance, value: unknown) {
    const slot = slotOf(this, attribute);
    slot.isUntouched = false;
    // A sealed instance keeps the accessor.
    if (!Reflect.defineProperty(this, column, { value, writable: true })) slot.own = value;
  },
});

/** A column that the class gives an accessor of its own must be left to it. */
export const isPlainField = (instance: Instance, column: string): boolean => {
  if (!(column in instance)) return true;
  const field = Object.getOwnPropertyDescriptor(instance, column);
  return Boolean(field?.writable && field.enumerable && field.configurable);
};

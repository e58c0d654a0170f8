import type { Instance } from './state.js';

export const isWatched = (instance: Instance, property: string): boolean =>
  Object.getOwnPropertyDescriptor(instance, property)?.set !== undefined;

/** Notices the first write to a field, even of the value that it has. Then it is plain again. */
export const onFirstWrite = (instance: Instance, property: string, notify: () => void): void => {
  const field = Object.getOwnPropertyDescriptor(instance, property);
  if (!field?.writable || !field.configurable) return notify();
  let value: unknown = field.value;
  Object.defineProperty(instance, property, {
    get: () => value,
    set(this: Instance, written: unknown) {
      notify();
      // A sealed instance keeps the accessor.
      if (!Reflect.defineProperty(this, property, { ...field, value: written })) value = written;
    },
  });
};

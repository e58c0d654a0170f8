import type { Binding } from './binding.js';
import { accessorOf } from './generated.js';
import type { Instance } from './state.js';

type Adopt = (instance: Instance) => void;

/** Makes an attribute without a separate column enumerable, as an ORM and JSON expect of a column. */
export const adopterOf = (binding: Binding): Adopt | undefined => {
  if (binding.column !== binding.name) return undefined;
  // Shared by all instances, or V8 would give each a shape of its own. Not configurable, so that a
  // subclass's field of this name fails loudly instead of hiding it.
  const accessor = { ...accessorOf(binding), enumerable: true, configurable: false };
  return (instance) => {
    const field = Object.getOwnPropertyDescriptor(instance, binding.name)?.value as unknown;
    Object.defineProperty(instance, binding.name, accessor);
    if (field !== undefined) binding.assign(instance, field);
  };
};

/** An ORM may make an instance without its constructor. It is then adopted on its first write. */
export const adoptOnWrite = (prototype: object, { name, assign }: Binding, adopt: Adopt): void =>
  void Object.defineProperty(prototype, name, {
    set(this: Instance, input: unknown) {
      assign(this, input);
      if (this !== prototype && Object.isExtensible(this)) adopt(this);
    },
  });

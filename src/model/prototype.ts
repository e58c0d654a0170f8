import { withFreeNames } from '../toolkit/second-spelling.js';
import type { Binding } from './binding.js';
import { accessorOf, companionsOf, memberMethodsOf, type Generated } from './generated.js';
import { nameTaken, type NameKind } from './name-taken.js';
import { secondStemOf, stemOf } from './names.js';

export type Claim = { readonly owner: Binding; readonly kind: NameKind };

/** Second spellings give way to any name that a subclass's attributes need. */
const secondSpellings = /* @__PURE__ */ new WeakSet<object>();

const isTaken = (prototype: object | null, name: string): boolean => {
  if (!prototype) return false;
  const own = Object.getOwnPropertyDescriptor(prototype, name);
  return own
    ? !secondSpellings.has(own.value as object)
    : isTaken(Object.getPrototypeOf(prototype) as object | null, name);
};

/** Puts all that the attributes generate on a prototype. Returns the names that no field may hide. */
export const defineNames = (
  prototype: object,
  bindings: readonly Binding[],
): Map<string, Claim> => {
  const claims = new Map<string, Claim>();
  const claim = (owner: Binding, kind: NameKind, generated: readonly Generated[]): void => {
    for (const [name, descriptor] of generated) {
      if (isTaken(prototype, name)) nameTaken(name, owner.name, kind);
      Object.defineProperty(prototype, name, descriptor);
      claims.set(name, { owner, kind });
    }
  };
  for (const binding of bindings) {
    claim(binding, 'attribute', [[binding.name, accessorOf(binding)], ...companionsOf(binding)]);
    claim(binding, 'member', memberMethodsOf(binding, stemOf));
  }

  const wanted = bindings.flatMap((binding) => memberMethodsOf(binding, secondStemOf));
  for (const [name, descriptor] of withFreeNames(wanted, (name) => name in prototype)) {
    secondSpellings.add(descriptor.value as object);
    Object.defineProperty(prototype, name, descriptor);
  }
  return claims;
};

type Method<This> = (this: This, ...input: unknown[]) => unknown;

/**
 * Wraps a method of TypeORM's, where it offers no hook. This happens once, however many copies of
 * enumerant are loaded, and not at all on a version that lacks the method.
 */
export const extendMethod = <This extends object>(
  owner: This,
  name: string,
  wrap: (original: Method<This>) => Method<This>,
): void => {
  const original: unknown = Reflect.get(owner, name);
  const mark = Symbol.for(`enumerant.${name}`);
  if (typeof original !== 'function' || Object.hasOwn(owner, mark)) return;
  Object.defineProperties(owner, {
    [mark]: { value: true },
    [name]: { value: wrap(original as Method<This>), writable: true, configurable: true },
  });
};

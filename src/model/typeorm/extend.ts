type Method<This> = (this: This, ...input: unknown[]) => unknown;

const markFor = (task: string): symbol => Symbol.for(`enumerant.${task}`);

/** Whether any copy of enumerant has done this to the owner. */
export const isDone = (owner: object, task: string): boolean => Object.hasOwn(owner, markFor(task));

/** True only the first time that it is asked. */
export const isFirstTime = (owner: object, task: string): boolean =>
  !isDone(owner, task) && Reflect.defineProperty(owner, markFor(task), { value: true });

/**
 * Wraps a method of TypeORM's, where it offers no hook. This happens once for each task, and not at
 * all on a version that lacks the method.
 */
export const extendMethod = <This extends object>(
  owner: This,
  name: string,
  wrap: (original: Method<This>) => Method<This>,
  task: string = name,
): void => {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function' || !isFirstTime(owner, task)) return;
  const value = wrap(original as Method<This>);
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
};

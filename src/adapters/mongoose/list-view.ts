import type { Codec } from '../../storage/codec.js';

type ArrayMethod = (...input: unknown[]) => unknown;

const INDEX = /^\d+$/;

/** Mongoose's own methods that record a change, by what they return. */
const RETURN_AN_ITEM = ['pop', 'shift', '$pop', '$shift'];
const RETURN_ITEMS = ['splice', 'addToSet'];
const RETURN_THE_LIST = ['pull', 'remove', 'set'];
const RETURN_A_LENGTH = ['push', 'unshift', 'nonAtomicPush'];

/**
 * Shows a Mongoose array of stored forms as one of values. A getter on the items is not enough,
 * since `filter`, `map`, `pop` and others go around it.
 */
export const viewOf = (codec: Codec, list: unknown[]): unknown[] => {
  const decode = (raw: unknown): unknown => (raw === undefined ? raw : codec.decode(raw));
  const call = (name: string, input: unknown[]): unknown =>
    (Reflect.get(list, name) as ArrayMethod).apply(list, input);
  const sort = (compare?: ArrayMethod): unknown[] => {
    const sorted = [...view].sort(compare as never);
    const placeOf = (raw: unknown): number => sorted.indexOf(decode(raw));
    call('sort', [(left: unknown, right: unknown) => placeOf(left) - placeOf(right)]);
    return view;
  };

  const methodOf = (name: string): ArrayMethod | undefined => {
    if (RETURN_AN_ITEM.includes(name)) return (...input) => decode(call(name, input));
    if (RETURN_ITEMS.includes(name)) return (...input) => (call(name, input) as []).map(decode);
    if (RETURN_A_LENGTH.includes(name)) return (...input) => call(name, input);
    if (RETURN_THE_LIST.includes(name)) return (...input) => call(name, input) && view;
    if (name === 'sort') return (compare) => sort(compare as ArrayMethod | undefined);
    return undefined;
  };
  const view: unknown[] = new Proxy(list, {
    get: (_, name) => {
      if (typeof name === 'symbol') return Reflect.get(list, name) as unknown;
      if (INDEX.test(name)) return decode(list[Number(name)]);
      // Mongoose unwraps an array through this when it copies one.
      if (name === '__array') return [...view];
      const builtIn: unknown = Reflect.get(Array.prototype, name);
      return methodOf(name) ?? (typeof builtIn === 'function' ? builtIn : Reflect.get(list, name));
    },
    set: (_, name, input) => Reflect.set(list, name, input),
  });
  return view;
};

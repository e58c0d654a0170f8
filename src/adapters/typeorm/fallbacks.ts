import { isOperator, unwritable } from './encoding.js';
import { convertedSpecOf, extendEncoder, type ColumnMetadata, type Encode } from './spec.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** A function in `onUnknown` may make a new object for each read. */
const isSameContent = (left: unknown, right: unknown, depth = 8): boolean => {
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right) || depth === 0) return false;
  const keys = Object.keys(left);
  return (
    Object.getPrototypeOf(left) === Object.getPrototypeOf(right) &&
    keys.length === Object.keys(right).length &&
    keys.every((key) => isSameContent(left[key], right[key], depth - 1))
  );
};

/**
 * To find what changed, `save` encodes the stored row's value and then the entity's. A fallback has
 * no stored form, so both get the same token, which throws if it ever reaches a query.
 * Returns the encoder for the first of the two.
 */
export const compareFallbacks = (column: ColumnMetadata, encode: Encode): Encode => {
  if (!convertedSpecOf(column)?.codec.hasFallback) return encode;
  let compared: { value: unknown; token: unknown } | undefined;
  extendEncoder(column, (to) => (value) => {
    const previous = compared;
    compared = undefined;
    return previous && isSameContent(previous.value, value) ? previous.token : to(value);
  });
  return (value) => {
    // `save` does not encode the entity's null.
    if (value === null) return null;
    try {
      return encode(value);
    } catch (error) {
      if (isOperator(value)) throw error;
      const refuse = (): never => {
        throw error;
      };
      const token = Object.defineProperty(unwritable(value, refuse), 'useParameter', {
        get: refuse,
      });
      compared = { value, token };
      return token;
    }
  };
};

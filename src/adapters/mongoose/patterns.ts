import { isText } from '../../core/guards.js';
import type { Codec } from '../../storage/codec.js';
import { isFields, mapFields } from './paths.js';

type BsonPattern = {
  readonly _bsontype?: string;
  readonly pattern: string;
  readonly options: string;
};

export const isPattern = (input: unknown): boolean =>
  input instanceof RegExp || (input as BsonPattern | null)?._bsontype === 'BSONRegExp';

/** Whether MongoDB holds the very text that a pattern is meant for. */
export const storesOwnText = ({ table, stored }: Codec): boolean =>
  table.values.every((value, ordinal) => isText(value) && value === stored[ordinal]);

const valuesMatching = (values: readonly string[], given: unknown, options?: unknown): string[] => {
  const [source, flags] =
    given instanceof RegExp
      ? [given.source, given.flags]
      : isPattern(given)
        ? [(given as BsonPattern).pattern, (given as BsonPattern).options]
        : [String(given), ''];
  const pattern = new RegExp(source, isText(options) ? options : flags);
  // Unlike `test`, `search` keeps no position between calls.
  return values.filter((value) => value.search(pattern) >= 0);
};

/** Replaces patterns with the values that they match, where MongoDB holds something else. */
export const listPatterns = (codec: Codec, condition: unknown): unknown => {
  const { values } = codec.table;
  if (!values.every(isText) || storesOwnText(codec)) return condition;
  if (isPattern(condition)) return { $in: valuesMatching(values, condition) };
  if (!isFields(condition)) return condition;

  const listed = mapFields(condition, (operator, operand) =>
    (operator === '$in' || operator === '$nin') && Array.isArray(operand)
      ? operand.flatMap((item: unknown) =>
          isPattern(item) ? valuesMatching(values, item) : [item],
        )
      : operand,
  );
  const { $regex, $options, ...others } = listed;
  // Beside `$in`, it stays and is refused.
  if ($regex === undefined || '$in' in others) return listed;
  return { ...others, $in: valuesMatching(values, $regex, $options) };
};

import mongoose, { type Schema } from 'mongoose';
import { fail } from '../../core/error.js';
import { show } from '../../core/wording.js';
import { castWritten, wholeDocument } from './contents.js';
import { castOperation } from './operation.js';
import { isFields, type Fields } from './paths.js';
import { isMongooseBefore } from './version.js';

type AnyModel = { readonly schema: Schema };
type BulkHook = (model: AnyModel, input: unknown, options: unknown) => void;

const castBulk = ({ schema }: AnyModel, operations: unknown): void => {
  // In place, as Mongoose does.
  for (const operation of Array.isArray(operations) ? operations.filter(isFields) : [])
    for (const parts of Object.values(operation).filter(isFields))
      Object.assign(parts, castOperation(schema, parts));
};

const firstDifference = (given: unknown, cast: unknown): { given: unknown } | undefined => {
  if (Object.is(given, cast)) return undefined;
  if (typeof given !== 'object') return { given };
  return Object.entries(cast as Fields)
    .map(([key, inner]) => firstDifference((given as Fields)[key], inner))
    .find(Boolean);
};

/** With `lean`, Mongoose sends the caller's own objects, so they must hold stored forms already. */
const checkLean = ({ schema }: AnyModel, documents: unknown, options: unknown): void => {
  if (!isFields(options) || !options.lean) return;
  const found = firstDifference(documents, castWritten(wholeDocument(schema), documents, false));
  if (!found) return;
  fail({
    code: 'UNKNOWN_STORED_VALUE',
    problem: `insertMany with lean would store ${show(found.given)} as it is, which is not the stored form.`,
    expected: 'stored forms, since lean skips casting',
    resolution: 'Leave out lean, or pass each object through Model.castObject.',
    input: found.given,
  });
};

const addMiddleware = (schema: Schema, method: string, check: BulkHook): void => {
  schema.pre(
    method as never,
    function (this: AnyModel, first: unknown, second: unknown, third: unknown) {
      // Mongoose 8 passes `next` before the arguments of the call, and Mongoose 9 does not.
      if (typeof first !== 'function') return check(this, first, second);
      check(this, second, third);
      first();
    } as never,
  );
};

const wrapStatic = (schema: Schema, method: 'bulkWrite' | 'insertMany', check: BulkHook): void => {
  schema.statics[method] ??= async function (this: AnyModel, ...input: unknown[]) {
    check(this, input[0], input[1]);
    return Reflect.apply(mongoose.Model[method], this, input) as unknown;
  };
};

/** `bulkWrite` has no middleware before 8.2, and that of `insertMany` gets no options since 9. */
export const addBulkHooks = (schema: Schema): void => {
  (isMongooseBefore(8, 2) ? wrapStatic : addMiddleware)(schema, 'bulkWrite', castBulk);
  (isMongooseBefore(9) ? addMiddleware : wrapStatic)(schema, 'insertMany', checkLean);
};

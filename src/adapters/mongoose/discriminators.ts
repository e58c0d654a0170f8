import mongoose from 'mongoose';
import { fail } from '../../core/error.js';
import { show } from '../../core/wording.js';
import { isFields, type Candidates, type KindsAt, type Target } from './paths.js';

/** Reads the discriminator keys that stand beside `key` in a filter. */
export const kindsIn =
  (filter: unknown, key: string): KindsAt =>
  (depth, discriminatorKey) => {
    // In an update, `$` is the item that the filter matched.
    const above = key
      .split('.')
      .slice(0, -depth)
      .filter((part) => part !== '$');
    const condition = isFields(filter) ? filter[[...above, discriminatorKey].join('.')] : undefined;
    return [isFields(condition) ? (condition.$eq ?? condition.$in) : condition].flat();
  };

/** Casts for each kind of document that the input suits, and refuses if they disagree. */
export const castAgreed = (
  key: string,
  input: unknown,
  candidates: Candidates,
  cast: (target: Target) => unknown,
): unknown => {
  if (!candidates.some(Boolean)) return input;
  const [results, errors]: [unknown[], unknown[]] = [[], []];
  for (const target of candidates) {
    try {
      results.push(target ? cast(target) : input);
    } catch (error) {
      errors.push(error);
    }
  }
  if (!results.length) throw errors[0];
  const print = (result: unknown): string => mongoose.mongo.BSON.EJSON.stringify([result]);
  if (results.slice(1).every((other) => print(other) === print(results[0]))) return results[0];
  return fail({
    code: 'INVALID_ARGUMENT',
    problem: `The discriminators that have ${show(key)} store it in different ways.`,
    expected: 'a filter that says which discriminator it means',
    resolution: 'Put the discriminator key beside it, with $or for more than one.',
    input: key,
  });
};

import type { Schema } from 'mongoose';
import { isText } from '../../core/guards.js';
import { castWritten } from './contents.js';
import { castAgreed, kindsIn } from './discriminators.js';
import { castExpression, castResult, looksLikeField } from './expressions.js';
import {
  agreedTarget,
  candidatesOf,
  isFields,
  mapFields,
  type Locate,
  type Target,
} from './paths.js';
import { checkRemoval } from './updates.js';

const isExpression = (input: unknown): boolean =>
  Array.isArray(input)
    ? input.some(isExpression)
    : looksLikeField(input) || (isFields(input) && Object.keys(input).some(looksLikeField));

const castField = (locate: Locate, path: string, input: unknown): unknown =>
  castAgreed(path, input, locate(path), (target) => castSet(locate, path, target, input));

const castSet = (locate: Locate, path: string, target: Target, input: unknown): unknown => {
  // The driver would send `undefined` as `null`.
  if (input === '$$REMOVE' || input === undefined) checkRemoval(target);
  if (isFields(input) && '$literal' in input)
    return { $literal: castWritten(target, input.$literal, false) };
  if (isExpression(input)) return 'attribute' in target ? castResult(target, input) : input;
  if ('schema' in target) {
    const castInner = (inner: unknown): unknown =>
      isFields(inner)
        ? mapFields(inner, (key, content) => castField(locate, `${path}.${key}`, content))
        : inner;
    return Array.isArray(input) ? input.map(castInner) : castInner(input);
  }
  const stored = castWritten(target, input);
  return isExpression(stored) ? { $literal: stored } : stored;
};

/** Converts the members that an update pipeline sets, or compares a path with. */
export const castStage = (schema: Schema, stage: unknown, filter: unknown): unknown => {
  if (!isFields(stage)) return stage;
  const locate: Locate = (path) => candidatesOf(schema, path, kindsIn(filter, path));
  return mapFields(stage, (name, given) => {
    const content = castExpression(locate, given);
    if (name === '$unset')
      for (const path of [content].flat().filter(isText)) checkRemoval(agreedTarget(locate(path)));
    return (name === '$set' || name === '$addFields') && isFields(content)
      ? mapFields(content, (path, input) => castField(locate, path, input))
      : content;
  });
};

import type { Schema } from 'mongoose';
import { isText } from '../../core/guards.js';
import { castWritten } from './contents.js';
import { isFields, mapFields, targetOf } from './paths.js';
import { checkRemoval } from './updates.js';

const looksLikeField = (input: unknown): boolean => isText(input) && input.startsWith('$');

const isExpression = (input: unknown): boolean =>
  Array.isArray(input)
    ? input.some(isExpression)
    : looksLikeField(input) || (isFields(input) && Object.keys(input).some(looksLikeField));

const castField = (schema: Schema, path: string, input: unknown): unknown => {
  const target = targetOf(schema, path);
  if (!target) return input;
  if (input === '$$REMOVE') checkRemoval(target);
  if (isFields(input) && '$literal' in input)
    return { $literal: castWritten(target, input.$literal, false) };
  if (isExpression(input)) return input;
  if ('schema' in target) {
    const castInner = (inner: unknown): unknown =>
      isFields(inner)
        ? mapFields(inner, (key, content) => castField(schema, `${path}.${key}`, content))
        : inner;
    return Array.isArray(input) ? input.map(castInner) : castInner(input);
  }
  const stored = castWritten(target, input);
  return isExpression(stored) ? { $literal: stored } : stored;
};

/** Converts the members that an update pipeline sets outright. Expressions are MongoDB's own. */
export const castStage = (schema: Schema, stage: unknown): unknown => {
  if (!isFields(stage)) return stage;
  return mapFields(stage, (name, content) => {
    if (name === '$unset')
      for (const path of [content].flat().filter(isText)) checkRemoval(targetOf(schema, path));
    return (name === '$set' || name === '$addFields') && isFields(content)
      ? mapFields(content, (path, input) => castField(schema, path, input))
      : content;
  });
};

import type { Schema } from 'mongoose';
import { itemsOf } from '../../core/guards.js';
import { missingValue } from '../../model/content.js';
import { castMember, type EnumPath } from './cast.js';
import { attributeOf, isFields, mapFields, targetOf, type Target } from './paths.js';

/** The stored form of one item of a list, which is never empty. */
export const castItem = (at: EnumPath, input: unknown): unknown =>
  input === null ? missingValue(at.attribute, at.path, input) : castMember(at, input);

/** The stored form of all that is written to a path. */
const castContent = (at: EnumPath, input: unknown): unknown => {
  const { many, nullable } = at.attribute.options;
  // Through the codec, which refuses `null` where it is a fallback.
  if (input === null && nullable) return at.attribute.codec.encode(null);
  if (input === null || !many) return castItem(at, input);
  return (itemsOf(input) ?? [input]).map((item) => castItem(at, item));
};

const contentAt = (fields: unknown, path: string): unknown =>
  isFields(fields) && path in fields
    ? fields[path]
    : path
        .split('.')
        .reduce((inner, part) => (inner as Record<string, unknown> | null)?.[part], fields);

/** Refuses an object that replaces a stored one, yet lacks a required attribute. */
export const checkComplete = (
  { schema, prefix }: { readonly schema: Schema; readonly prefix: string },
  fields: unknown,
  appliesDefaults: boolean,
): void => {
  schema.eachPath((path, type) => {
    const attribute = attributeOf(type);
    if (!attribute || !type.isRequired || !path.startsWith(prefix)) return;
    if (appliesDefaults && (type as { defaultValue?: unknown }).defaultValue !== undefined) return;
    if (contentAt(fields, path.slice(prefix.length)) === undefined)
      missingValue(attribute, path, undefined);
  });
};

/** A copy of what is written to any path, with stored forms in it. */
export const castWritten = (
  target: Target | undefined,
  input: unknown,
  appliesDefaults = true,
): unknown => {
  if (!target || input === undefined) return input;
  if ('attribute' in target)
    return target.kind === 'item' ? castItem(target, input) : castContent(target, input);
  if (Array.isArray(input)) return input.map((item) => castWritten(target, item, appliesDefaults));
  // A subdocument may be absent as a whole. A nested object is only a way to spell paths.
  if (target.kind === 'nested' && input === null) checkComplete(target, input, false);
  if (!isFields(input)) return input;
  if (target.kind === 'subdocument') checkComplete(target, input, appliesDefaults);
  return mapFields(input, (key, content) =>
    castWritten(targetOf(target.schema, target.prefix + key), content, appliesDefaults),
  );
};

export const wholeDocument = (schema: Schema): Target => ({
  kind: 'subdocument',
  schema,
  prefix: '',
});

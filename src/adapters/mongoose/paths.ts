import type { Schema, SchemaType } from 'mongoose';
import { isRecord } from '../../core/guards.js';
import { hidden } from '../../core/internals.js';
import type { Attribute } from '../../model/attribute.js';
import type { EnumPath } from './cast.js';

export type Fields = Record<string, unknown>;

/** What a dotted path leads to: an attribute, one item of its list, or an object that may hold some. */
export type Target =
  | (EnumPath & { readonly kind: 'attribute' | 'item' })
  | { readonly kind: 'subdocument' | 'nested'; readonly schema: Schema; readonly prefix: string };

const POSITION = /^(\d+|\$|\$\[.*\])$/;

/** An object of fields or operators, as opposed to a document, an ObjectId and their like. */
export const isFields = (input: unknown): input is Fields =>
  isRecord(input) && !('_bsontype' in input) && !('toBSON' in input);

/** A copy that keeps symbols, since Mongoose marks a trusted filter with one. */
export const mapFields = (
  fields: Fields,
  convert: (key: string, content: unknown) => unknown,
): Fields => {
  const copy = Object.fromEntries(
    Object.entries(fields).map(([key, content]) => [key, convert(key, content)]),
  );
  for (const mark of Object.getOwnPropertySymbols(fields))
    Object.defineProperty(copy, mark, { ...Object.getOwnPropertyDescriptor(fields, mark) });
  return copy;
};

export const attributeOf = (type: unknown): Attribute | undefined =>
  hidden(type, '~attribute') as Attribute | undefined;

const typeAt = (schema: Schema, path: string): SchemaType | undefined =>
  Object.hasOwn(schema.paths, path) ? schema.paths[path] : undefined;

const ownTarget = (schema: Schema, parts: readonly string[], path: string): Target | undefined => {
  for (let length = 1; length <= parts.length; length++) {
    const head = parts.slice(0, length).join('.');
    if (!typeAt(schema, head)) continue;
    // The part after a map is any key.
    const mapValue = length < parts.length ? typeAt(schema, `${head}.$*`) : undefined;
    const type = mapValue ?? typeAt(schema, head);
    const rest = parts.slice(mapValue ? length + 1 : length);
    const isItem = POSITION.test(rest[0] ?? '');
    const inner = rest.slice(isItem ? 1 : 0);
    const attribute = attributeOf(type);
    if (attribute)
      return inner.length ? undefined : { kind: isItem ? 'item' : 'attribute', attribute, path };
    if (!type?.schema) return undefined;
    return inner.length
      ? targetIn(type.schema, inner, path)
      : { kind: 'subdocument', schema: type.schema, prefix: '' };
  }
  const prefix = parts.join('.');
  return schema.pathType(prefix) === 'nested'
    ? { kind: 'nested', schema, prefix: `${prefix}.` }
    : undefined;
};

/** A base model also reaches a path of its discriminators, if they agree on what it is. */
const targetIn = (schema: Schema, parts: readonly string[], path: string): Target | undefined => {
  const has = ({ paths }: Schema): boolean =>
    Object.keys(paths).some((name) => name.split('.')[0] === parts[0]);
  if (!schema.discriminators || has(schema)) return ownTarget(schema, parts, path);
  const [first, ...others] = (Object.values(schema.discriminators) as Schema[])
    .filter(has)
    .map((child) => ownTarget(child, parts, path));
  const identity = (target?: Target): unknown =>
    target && ('attribute' in target ? target.attribute : target.schema);
  return others.every((other) => identity(other) === identity(first)) ? first : undefined;
};

export const targetOf = (schema: Schema, path: string): Target | undefined =>
  targetIn(schema, path.split('.'), path);

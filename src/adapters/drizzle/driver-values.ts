import { isText } from '../../core/guards.js';
import { arrayText } from '../../migrations/sql/expressions.js';
import type { Dialect } from '../../migrations/sql/text.js';
import { encodeItem, encodeItems, type ColumnSpec } from '../column-spec.js';

export type DrizzleSpec = ColumnSpec & { readonly dialect: Dialect; readonly isNative: boolean };

/** Drizzle's own parser cannot tell NULL from the text "NULL". */
const parsePostgresArray = (text: string): unknown =>
  !/^\{(?!\{).*\}$/s.test(text)
    ? text
    : Array.from(
        text.matchAll(/"((?:[^"\\]|\\.)*)"|[^,{}]+/gs),
        ([bare, quoted]) => quoted?.replace(/\\(.)/gs, '$1') ?? (bare === 'NULL' ? null : bare),
      );

const parseJson = (text: string): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
};

export const itemToDriver = (spec: DrizzleSpec, value: unknown): unknown => {
  const stored = encodeItem(spec, value);
  return spec.dialect === 'sqlite' && typeof stored === 'boolean' ? +stored : stored;
};

export const toDriver = (spec: DrizzleSpec, value: unknown): unknown =>
  spec.isArray && value !== null
    ? arrayText(spec.dialect, spec.type, encodeItems(spec, value))
    : itemToDriver(spec, value);

export const fromDriver = ({ codec, isArray, dialect }: DrizzleSpec, raw: unknown): unknown => {
  if (!isArray) return codec.decode(raw);
  const items = isText(raw) ? (dialect === 'postgres' ? parsePostgresArray : parseJson)(raw) : raw;
  return Array.isArray(items) ? items.map(codec.decode) : codec.refuse(raw);
};

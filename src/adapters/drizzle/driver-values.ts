import { isText } from '../../core/guards.js';
import { arrayText } from '../../migrations/sql/expressions.js';
import type { Dialect } from '../../migrations/sql/text.js';
import { encodeItem, encodeItems, type ColumnSpec, type StoredItem } from '../column-spec.js';
import { parseJsonList, parsePostgresArray } from '../list-text.js';

export type DrizzleSpec = ColumnSpec & { readonly dialect: Dialect };

export const storedToDriver = ({ dialect }: DrizzleSpec, stored: StoredItem): unknown =>
  dialect === 'sqlite' && typeof stored === 'boolean' ? +stored : stored;

export const itemToDriver = (spec: DrizzleSpec, value: unknown): unknown =>
  storedToDriver(spec, encodeItem(spec, value));

export const toDriver = (spec: DrizzleSpec, value: unknown): unknown =>
  spec.isArray && value !== null
    ? arrayText(spec.dialect, spec.type, encodeItems(spec, value))
    : itemToDriver(spec, value);

const parseList = ({ dialect, type }: DrizzleSpec, text: string): unknown =>
  dialect === 'postgres' ? parsePostgresArray(text) : parseJsonList(text, type);

export const fromDriver = (spec: DrizzleSpec, raw: unknown): unknown => {
  const { codec, isArray } = spec;
  if (!isArray) return codec.decode(raw);
  const items = isText(raw) ? parseList(spec, raw) : raw;
  return Array.isArray(items) ? items.map(codec.decode) : codec.refuse(raw);
};

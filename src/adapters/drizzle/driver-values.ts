import { fail } from '../../core/error.js';
import { isText } from '../../core/guards.js';
import { show, titleOf } from '../../core/wording.js';
import { encodeItem, encodeItems, type StoredItem } from '../column-spec.js';
import type { DrizzleSpec } from './dialect.js';

const storedToDriver = ({ dialect }: DrizzleSpec, stored: StoredItem): unknown =>
  dialect.bindBoolean && typeof stored === 'boolean' ? dialect.bindBoolean(stored) : stored;

export const itemToDriver = (spec: DrizzleSpec, value: unknown): unknown =>
  storedToDriver(spec, encodeItem(spec, value));

export const toDriver = (spec: DrizzleSpec, value: unknown): unknown =>
  spec.isArray && value !== null
    ? spec.dialect.listText(spec.type, encodeItems(spec, value))
    : itemToDriver(spec, value);

/** Drizzle writes `null` without asking the column, so it cannot be refused as other fallbacks are. */
const refuseNullFallback = ({ codec: { table } }: DrizzleSpec, raw: unknown): never =>
  fail({
    code: 'UNKNOWN_STORED_VALUE',
    problem: `onUnknown gave null for the stored value ${show(raw)} of ${titleOf(table.name)}, and saving the row would erase that value.`,
    expected: 'a fallback other than null',
    resolution: 'Return undefined, which Drizzle leaves out of a write, or a member kept for this.',
    enumName: table.name,
    input: raw,
  });

export const fromDriver = (spec: DrizzleSpec, raw: unknown): unknown => {
  const { codec, isArray } = spec;
  if (!isArray) {
    const value = codec.decode(raw);
    return value === null && raw !== null ? refuseNullFallback(spec, raw) : value;
  }
  const items = isText(raw) ? spec.dialect.parseList(raw, spec.type) : raw;
  return Array.isArray(items) ? items.map(codec.decode) : codec.refuse(raw);
};

import { isText } from '../../core/guards.js';
import { show, titleOf } from '../../core/wording.js';
import { parseArray } from '../../dialects/postgres/dialect.js';
import type { Codec } from '../../storage/codec.js';
import { misuse } from '../column-spec.js';
import type { TypeormSpec } from './spec.js';

type Decode = (raw: unknown) => unknown;

/**
 * After an insert TypeORM reads back each column that has a default. It decodes that twice on
 * SQLite and MySQL, and in `insert` on PostgreSQL not at all. Either is harmless only if no value
 * can be taken for a stored form. Ordinals grow, so they may reach any number later.
 */
const checkDefaultIsSafe = (codec: Codec): void => {
  const { read, store, table } = codec;
  const risky = table.values.find((value) =>
    read(value) === undefined ? store === 'ordinal' && !isText(value) : read(value) !== value,
  );
  if (risky === undefined) return;
  misuse(codec, {
    problem: `TypeORM confuses values and stored forms in a column with a default, and the value ${show(risky)} of ${titleOf(table.name)} could be the stored form of another member.`,
    expected: 'no default, or values that differ from all stored forms',
    resolution:
      'Move the default to an enumAttribute, or set transform: false and let an enumAttribute with a column option convert the values.',
    input: store,
  });
};

const itemDecoderOf = ({ codec, defaultValue, dialect }: TypeormSpec): Decode => {
  if (defaultValue === undefined) return codec.decode;
  checkDefaultIsSafe(codec);
  if (dialect && !dialect.decodesTwice) return codec.decode;
  return (raw) => (codec.table.ordinalOf(raw) === undefined ? codec.decode(raw) : raw);
};

/** The `from` of a transformer. */
export const decoderOf = (spec: TypeormSpec): Decode => {
  const { codec, isArray, nativeType } = spec;
  const decode = itemDecoderOf(spec);
  // TypeORM splits a native array itself, and gives a NULL item as text.
  const nullWord = nativeType !== undefined && codec.read('NULL') === undefined ? 'NULL' : null;
  return (raw) => {
    if (raw === undefined || raw === null) return raw;
    if (!isArray) return decode(raw);
    const items = isText(raw) ? parseArray(raw) : raw;
    return Array.isArray(items)
      ? items.map((item) => (item === nullWord ? null : decode(item)))
      : codec.refuse(raw);
  };
};

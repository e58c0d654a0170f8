import type { DataSource, InsertEvent } from 'typeorm';
import { isText } from '../../core/guards.js';
import { parseArray } from '../../dialects/postgres/dialect.js';
import { listeningTo } from '../../model/typeorm/listen.js';
import { markOf } from './spec.js';

/** `insert` and `upsert` copy a column with a default into the caller's object, without decoding it. */
const decodeReturned = ({ entity, metadata }: InsertEvent<unknown>): void => {
  for (const column of metadata.columns) {
    const mark = markOf(column.transformer);
    if (!mark?.converts || mark.spec.defaultValue === undefined) continue;
    // Harmless for what is decoded already, since a column with a default has no ambiguous values.
    const read = (item: unknown): unknown => mark.spec.codec.read(item) ?? item;
    const held: unknown = column.getEntityValue(entity as object);
    const items = mark.spec.isArray && isText(held) ? parseArray(held) : held;
    const decoded = Array.isArray(items) ? items.map(read) : read(items);
    if (decoded !== held) column.setEntityValue(entity as object, decoded);
  }
};

/** Does for our columns what a transformer cannot. Runs once each time that a source builds its metadata. */
export const adoptColumns = ({ entityMetadatas, subscribers }: DataSource): void => {
  const targets = new Set<unknown>(
    entityMetadatas
      .filter(({ columns }) => columns.some(({ transformer }) => markOf(transformer)))
      .map(({ target }) => target),
  );
  if (targets.size === 0) return;
  subscribers.unshift({
    ...listeningTo((target) => targets.has(target)),
    afterInsert: decodeReturned,
  });
};

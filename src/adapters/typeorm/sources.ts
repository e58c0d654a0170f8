import type { DataSource, EntitySubscriberInterface } from 'typeorm';
// Not by name, since TypeORM 0.2 lacks DataSource and must load far enough to be refused.
import * as typeorm from 'typeorm';
import { isText } from '../../core/guards.js';
import { show } from '../../core/wording.js';
import { parseArray } from '../../dialects/postgres/dialect.js';
import { misuse } from '../column-spec.js';
import { noteDefaultsOf } from './database-defaults.js';
import { forEachAttribute, forEachPart, markLoaded, type Event } from './events.js';
import { extendMethod } from './extend.js';
import { bindingOf, checkAgreement, checkPlain, readAttributeFromPlain } from './model-columns.js';
import { markOf } from './spec.js';

/** `insert` and `upsert` copy a column with a default into the caller's object, without decoding it. */
const decodeReturned = ({ entity, metadata }: Event): void => {
  for (const column of metadata?.columns ?? []) {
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

const checkPlainParts = forEachPart(({ fields, model }) => checkPlain(fields, model));
const keepDefaults = forEachAttribute((binding, instance) => binding.keepDefault(instance));
const dropDefaults = forEachAttribute((binding, instance, stored) =>
  binding.dropDefault(instance, stored?.[binding.column]),
);

/** `update` has no row to take the value from, and may write `undefined` as NULL. */
const refuseDefaults = forEachAttribute(({ name, codec, isUntouched }, instance) => {
  if (!isUntouched(instance)) return;
  misuse(codec, {
    problem: `update would overwrite ${show(name)} with its default, which nobody assigned.`,
    expected: 'only the columns that you mean to change',
    resolution: `Pass a plain object, use save, or assign ${show(name)} yourself.`,
    input: name,
  });
});

/** The part of a subscriber's work that keeps rows from damage, and so is never left to the user. */
const guard: EntitySubscriberInterface = {
  afterLoad: markLoaded,
  beforeInsert: checkPlainParts,
  afterInsert: (event) => {
    decodeReturned(event);
    keepDefaults(event);
  },
  beforeUpdate: (event) => {
    checkPlainParts(event);
    (event.databaseEntity ? dropDefaults : refuseDefaults)(event);
  },
};

/** Checks the columns of a source that has its metadata, and adds the guard if it has any of ours. */
export const adopt = ({ entityMetadatas, subscribers }: DataSource): void => {
  let isNeeded = false;
  for (const metadata of entityMetadatas) {
    noteDefaultsOf(metadata);
    for (const column of metadata.columns) {
      const binding = bindingOf(metadata, column);
      if (binding || markOf(column.transformer)) isNeeded = true;
      if (!binding) continue;
      checkAgreement(binding, column);
      if (binding.name !== binding.column) readAttributeFromPlain(binding, column);
    }
  }
  // First, so that no other subscriber sees a default in place of what is stored.
  if (isNeeded && !subscribers.includes(guard)) subscribers.unshift(guard);
};

/** From now on, each data source that has our columns or models is guarded when it is initialized. */
export const guardDataSources = (): void =>
  extendMethod(
    typeorm.DataSource.prototype,
    'buildMetadatas',
    (buildMetadatas) =>
      async function () {
        await buildMetadatas.call(this);
        adopt(this);
      },
  );

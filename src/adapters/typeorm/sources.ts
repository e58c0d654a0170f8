import type { DataSource, EntitySubscriberInterface } from 'typeorm';
// Not by name, since TypeORM 0.2 lacks DataSource and must load far enough to be refused.
import * as typeorm from 'typeorm';
import { show } from '../../core/wording.js';
import { misuse } from '../column-spec.js';
import { adoptColumns } from './adopt-columns.js';
import { noteDefaultsOf } from './database-defaults.js';
import { forEachAttribute, forEachPart, markLoaded } from './events.js';
import { extendMethod } from './extend.js';
import { bindingOf, checkAgreement, checkPlain, readAttributeFromPlain } from './model-columns.js';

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
  afterInsert: keepDefaults,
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
      if (!binding) continue;
      isNeeded = true;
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
        adoptColumns(this);
      },
  );

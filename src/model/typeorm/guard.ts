import { isFirstTime } from './extend.js';
import { listeningTo } from './listen.js';
import { followLoading } from './loading.js';
import { bindingOf, forEachAttribute, type Event } from './parts.js';
import { followMerging, patchBuilders } from './patches.js';
import { yieldToStored } from './saving.js';
import type { Source } from './shapes.js';

const keepDefaults = forEachAttribute((binding, instance) => binding.keepDefault(instance));

/**
 * Makes a data source that has its metadata safe for models: a value that nobody assigned is never
 * written over a stored one, nor used as a filter. A source without models is left as it is.
 */
export const guardModels = (source: Source): void => {
  if (!isFirstTime(source.entityMetadatas, 'guardModels')) return;
  const attributes = source.entityMetadatas.flatMap((entity) =>
    entity.columns.flatMap((column) => {
      const binding = bindingOf(entity, column);
      return binding ? { entity, column, binding } : [];
    }),
  );
  if (attributes.length === 0) return;
  const activity = followMerging(source);
  if (source.options.type !== 'mongodb') patchBuilders(source, activity);

  const withDefaults = new Set<unknown>();
  for (const { entity, column, binding } of attributes) {
    followLoading(entity, column, activity);
    if (binding.options.default === undefined) continue;
    yieldToStored(column, activity);
    withDefaults.add(entity.target);
  }
  if (withDefaults.size === 0) return;
  source.subscribers.unshift({
    ...listeningTo((target) => withDefaults.has(target)),
    afterInsert: (event: Event) => {
      if (!activity.upserted.delete(event.entity as object)) keepDefaults(event);
    },
  });
};

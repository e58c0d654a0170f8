import { fail } from '../../core/error.js';
import { show } from '../../core/wording.js';
import { bindingsOf } from '../state.js';
import { isDone } from './extend.js';
import type { Decorations } from './shapes.js';

export const WATCH_DECORATIONS = 'watchDecorations';

export const isOrExtends = (model: unknown, ancestor: unknown): boolean =>
  model === ancestor || Object.prototype.isPrototypeOf.call(ancestor, model as object);

/** A default could replace what is stored, and so could a list that starts from nothing. */
export const needsGuard = (model: unknown): boolean =>
  bindingsOf(model).some(({ options }) => options.default !== undefined || options.many);

/**
 * TypeORM announces itself to entities alone. A model that is embedded in an ordinary entity is
 * guarded only if the adapter is in use.
 */
export const checkEmbedding = (model: { readonly name: string }): void => {
  // eslint-disable-next-line no-restricted-globals -- TypeORM keeps it there, and is not imported here
  const decorations = Reflect.get(globalThis, 'typeormMetadataArgsStorage') as
    Decorations | undefined;
  if (!decorations || isDone(decorations, WATCH_DECORATIONS) || !needsGuard(model)) return;
  const isUnguarded = decorations.embeddeds.some(
    ({ target, type }) => !needsGuard(target) && isOrExtends(model, type()),
  );
  if (!isUnguarded) return;
  fail({
    code: 'INVALID_ARGUMENT',
    problem: `${show(model.name)} is embedded in a TypeORM entity, where it could overwrite a column that was not loaded.`,
    expected: 'the TypeORM adapter, which guards embedded models',
    resolution: 'Map the attribute with enumColumn, or call enumSubscriber(source) first.',
    input: model.name,
  });
};

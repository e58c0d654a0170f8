import type { AbstractConstructor } from 'type-fest';
import { badArgument, checkFunction, checkRecord } from '../core/arguments.js';
import { isRecord, itemsOf } from '../core/guards.js';
import { hidden } from '../core/internals.js';
import type { Refuse } from '../core/types/checks.js';
import type { OnceKnown } from '../core/types/inference.js';
import { attributeInternalsOf } from './attribute.js';
import { bind, type Binding } from './binding.js';
import type { EnumFields, ModelClashes } from './generated-types.js';
import { nameTaken } from './name-taken.js';
import { adopterOf, adoptOnWrite } from './own-accessor.js';
import { defineNames } from './prototype.js';
import { bindingsOf, type Instance } from './state.js';
import { onDataSource } from './typeorm/announce.js';
import { checkEmbedding, needsGuard } from './typeorm/embedding.js';
import { guardModels } from './typeorm/guard.js';
import type { AnyAttributes } from './types.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the compiler knows a mixin by `any[]`
type Mixin<Added> = new (...input: any[]) => Added;

type CheckNames<Clashes extends string> = OnceKnown<Clashes, Refuse<Clashes>>;

/** Not every function is a class: an arrow function or a generator is none. */
const isExtensible = (base: unknown): boolean => {
  try {
    return Boolean(class extends (base as ObjectConstructor) {});
  } catch {
    return false;
  }
};

/** `Object` ignores a subclass's argument. Nothing else is copied, since an ORM may pass its own. */
const takeFields = (
  instance: Instance,
  { name, column, assign }: Binding,
  given: unknown,
): void => {
  if (!isRecord(given)) return;
  const raw = column === name ? undefined : given[column];
  if (raw !== undefined) instance[column] = itemsOf(raw) ?? raw;
  const hasValue = (raw === undefined || Object.hasOwn(given, name)) && given[name] !== undefined;
  if (hasValue) assign(instance, given[name]);
};

/**
 * A subclass of `base` with enum attributes, their predicates and their setters.
 *
 * @example
 * ```ts
 * import { defineEnum } from 'enumerant';
 * import { enumAttribute, withEnums } from 'enumerant/model';
 *
 * const Status = defineEnum({ DRAFT: 0, ARCHIVED: 1 });
 * class Post extends withEnums(Object, { status: enumAttribute(Status, { default: 0 }) }) {}
 *
 * const post = new Post();
 * post.assignStatus('archived');
 * post.isArchived(); // => true
 * ```
 */
export function withEnums<
  Base extends AbstractConstructor<object>,
  Attributes extends AnyAttributes,
>(
  base: Base,
  attributes: Attributes & CheckNames<ModelClashes<InstanceType<Base>, Attributes>>,
): Base & Mixin<EnumFields<Attributes, keyof InstanceType<Base>>> {
  checkFunction(base, 'base class');
  if (!isExtensible(base)) badArgument(base, 'base class', 'a class');
  checkRecord(attributes, 'set of attributes');
  const bindings = Object.entries(attributes).map(([name, attribute]) =>
    bind(name, attributeInternalsOf(attribute)),
  );
  const all = [...bindingsOf(base), ...bindings];
  const steps = bindings.map((binding) => ({ binding, adopt: adopterOf(binding) }));
  const takesFields = (base as unknown) === Object || hidden(base, '~takesFields') === true;

  let checked: unknown;

  class Model extends (base as unknown as new (...input: unknown[]) => Instance) {
    // @ts-expect-error -- Babel's loose mode makes `super` a plain call, which `Object` and classes cannot take
    constructor(...input: unknown[]) {
      if (checked !== new.target) checkEmbedding(new.target);
      checked = new.target;
      const instance = Reflect.construct(base, input, new.target) as Instance;
      // Fields do not exist until now, so this is the first chance to see one that hides a method.
      for (const field of Object.keys(instance)) {
        const claim = claims.get(field);
        if (claim && claim.owner.column !== field) nameTaken(field, claim.owner.name, claim.kind);
      }
      for (const { binding, adopt } of steps) {
        adopt?.(instance);
        if (takesFields) takeFields(instance, binding, input[0]);
        binding.initialize(instance);
      }
      return instance;
    }
  }

  for (const binding of bindings) {
    const rivals = all.filter((other) => other !== binding);
    if (rivals.some(({ column, name }) => column === binding.column || name === binding.column))
      nameTaken(
        binding.column,
        binding.name,
        binding.column === binding.name ? 'attribute' : 'column',
      );
  }
  const claims = defineNames(Model.prototype, bindings);
  for (const { binding, adopt } of steps) if (adopt) adoptOnWrite(Model.prototype, binding, adopt);
  Object.defineProperties(Model, {
    name: { value: base.name },
    '~bindings': { value: all },
    '~takesFields': { value: takesFields },
  });
  if (needsGuard(Model)) onDataSource(Model, guardModels);
  return Model as never;
}

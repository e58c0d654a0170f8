import type { AbstractConstructor, UnionToIntersection, ValueOf } from 'type-fest';
import { checkFunction, checkRecord } from '../core/arguments.js';
import { fail } from '../core/error.js';
import { hidden } from '../core/internals.js';
import type { Refuse } from '../core/types/checks.js';
import { show } from '../core/wording.js';
import { attributeInternalsOf } from './attribute.js';
import { bind, type Binding } from './binding.js';
import { accessorOf, generatedBy } from './generated.js';
import type { Instance } from './state.js';
import type { AnyAttributes, GeneratedFor, ModelClashes } from './types.js';

/** The attributes of a class, its ancestors' first. */
export const bindingsOf = (model: unknown): readonly Binding[] =>
  (hidden(model, '~bindings') as Binding[] | undefined) ?? [];

export const nameTaken = (name: string, attribute: string): never =>
  fail({
    code: 'DUPLICATE_KEY',
    problem: `${show(name)}, which ${show(attribute)} would add, is already taken.`,
    expected: 'a free name',
    resolution: 'Give the attribute a prefix or suffix, switch its methods off, or rename it.',
    input: name,
  });

/** Makes an attribute without a separate column enumerable, as an ORM and JSON expect of a column. */
const adopt = (instance: Instance, binding: Binding): void => {
  const field = Object.getOwnPropertyDescriptor(instance, binding.name)?.value as unknown;
  // Not configurable, so that a subclass's field of this name fails loudly instead of hiding it.
  Object.defineProperty(instance, binding.name, {
    ...accessorOf(binding),
    enumerable: true,
    configurable: false,
  });
  if (field !== undefined) binding.assign(instance, field);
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
  attributes: Attributes & Refuse<ModelClashes<InstanceType<Base>, Attributes>>,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the compiler knows a mixin by `any[]`
): Base & (new (...input: any[]) => UnionToIntersection<ValueOf<GeneratedFor<Attributes>>>) {
  checkFunction(base, 'base class');
  checkRecord(attributes, 'set of attributes');
  const bindings = Object.entries(attributes).map(([name, attribute]) =>
    bind(name, attributeInternalsOf(attribute)),
  );
  const all = [...bindingsOf(base), ...bindings];
  /** From each generated name to its attribute. */
  const owners = new Map<string, Binding>();

  class Model extends (base as unknown as new (...input: unknown[]) => Instance) {
    constructor(...input: unknown[]) {
      super(...input);
      // Fields do not exist until now, so this is the first chance to see one that hides a method.
      for (const field of Object.keys(this)) {
        const owner = owners.get(field);
        if (owner && owner.column !== field) nameTaken(field, owner.name);
      }
      for (const binding of bindings) {
        if (binding.column === binding.name) adopt(this, binding);
        binding.initialize(this);
      }
    }
  }

  for (const binding of bindings) {
    if (
      all.some((other) => other !== binding && [other.column, other.name].includes(binding.column))
    )
      nameTaken(binding.column, binding.name);
    for (const [name, descriptor] of generatedBy(binding)) {
      if (name in Model.prototype) nameTaken(name, binding.name);
      Object.defineProperty(Model.prototype, name, { ...descriptor, configurable: true });
      owners.set(name, binding);
    }
  }
  return Object.defineProperties(Model, {
    name: { value: base.name },
    '~bindings': { value: all },
  }) as never;
}

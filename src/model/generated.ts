import type { Member } from '../core/table.js';
import { capitalize } from '../toolkit/casing.js';
import { defaultLabel } from '../toolkit/labels.js';
import type { Binding } from './binding.js';
import { stemOf } from './names.js';
import type { Instance } from './state.js';

type Generated = readonly [name: string, descriptor: PropertyDescriptor];

const getter = (read: (instance: Instance) => unknown): PropertyDescriptor => ({
  get(this: Instance) {
    return read(this);
  },
});

const method = (act: (instance: Instance, input: unknown) => unknown): PropertyDescriptor => ({
  writable: true,
  value(this: Instance, input: unknown) {
    return act(this, input);
  },
});

export const accessorOf = ({ read, assign }: Binding): PropertyDescriptor => ({
  ...getter(read),
  set(this: Instance, input: unknown) {
    assign(this, input);
  },
});

/** Everything that an attribute puts on a prototype. */
export const generatedBy = (binding: Binding): Generated[] => {
  const { name, read, helpers, options } = binding;
  const describing = (describe: (member: Member) => unknown): PropertyDescriptor =>
    getter((instance) => {
      const value = read(instance);
      const one = (item: unknown): unknown =>
        helpers.has(item) ? describe(helpers.member(item)) : undefined;
      return value === null || value === undefined
        ? value
        : options.many
          ? (value as unknown[]).map(one)
          : one(value);
    });

  const generated: Generated[] = [
    [name, accessorOf(binding)],
    [`${name}Label`, describing(defaultLabel)],
    [`${name}Member`, describing((member) => member)],
    [`${name}Changed`, getter(binding.hasChanged)],
    [`${name}Was`, getter(binding.was)],
    [`assign${capitalize(name)}`, method(binding.assign)],
  ];
  for (const { key, value } of helpers.members()) {
    const stem = stemOf(key, name, options);
    if (options.predicates !== false)
      generated.push([`is${stem}`, method((instance) => [read(instance)].flat().includes(value))]);
    if (options.setters !== false)
      generated.push([`set${stem}`, method((instance) => binding.add(instance, value))]);
  }
  return generated;
};

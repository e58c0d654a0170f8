import type { Member } from '../core/table.js';
import { capitalize } from '../toolkit/casing.js';
import { defaultLabel, hasFixedLabel } from '../toolkit/labels.js';
import type { Attribute } from './attribute.js';
import { describeContent } from './content.js';

export type Generated = readonly [name: string, descriptor: PropertyDescriptor];

/** An attribute of a model or of a Mongoose document, which the generated names are built on. */
export type Access<Owner> = Attribute & {
  readonly name: string;
  readonly read: (owner: Owner) => unknown;
  readonly assign: (owner: Owner, input: unknown) => void;
  /** Sets one member, or adds it to a list. */
  readonly add: (owner: Owner, value: unknown) => void;
  readonly was: (owner: Owner) => unknown;
  readonly hasChanged: (owner: Owner) => boolean;
};

const getter = <Owner>(read: (owner: Owner) => unknown): PropertyDescriptor => ({
  configurable: true,
  get(this: Owner) {
    return read(this);
  },
});

const method = <Owner>(act: (owner: Owner, input: unknown) => unknown): PropertyDescriptor => ({
  configurable: true,
  writable: true,
  value(this: Owner, input: unknown) {
    return act(this, input);
  },
});

export const accessorOf = <Owner>({ read, assign }: Access<Owner>): PropertyDescriptor => ({
  ...getter(read),
  set(this: Owner, input: unknown) {
    assign(this, input);
  },
});

/** `statusLabel`, `statusMember`, `statusChanged`, `statusWas` and `assignStatus`. */
export const companionsOf = <Owner>(access: Access<Owner>): Generated[] => {
  const { name, read } = access;
  const labels = new Map<Member, string>();
  const labelOf = (member: Member): string => {
    const kept = labels.get(member);
    if (kept !== undefined) return kept;
    const label = defaultLabel(member);
    if (hasFixedLabel(member)) labels.set(member, label);
    return label;
  };
  const describing = (describe: (member: Member) => unknown): PropertyDescriptor =>
    getter((owner: Owner) => describeContent(access, read(owner), describe));
  return [
    [`${name}Label`, describing(labelOf)],
    [`${name}Member`, describing((member) => member)],
    [`${name}Changed`, getter(access.hasChanged)],
    [`${name}Was`, getter(access.was)],
    [`assign${capitalize(name)}`, method(access.assign)],
  ];
};

/** `isDraft` and `setDraft`, for each member that `spell` has a stem for. */
export const memberMethodsOf = <Owner>(
  { name, read, add, helpers, options }: Access<Owner>,
  spell: (key: string, attribute: string, affixes: Attribute['options']) => string | undefined,
): Generated[] =>
  helpers.members().flatMap(({ key, value }) => {
    const stem = spell(key, name, options);
    if (stem === undefined) return [];
    const holds = (owner: Owner): boolean =>
      options.many
        ? ((read(owner) as unknown[] | null | undefined)?.includes(value) ?? false)
        : read(owner) === value;
    const generated: Generated[] = [];
    if (options.predicates !== false) generated.push([`is${stem}`, method(holds)]);
    if (options.setters !== false)
      generated.push([`set${stem}`, method((owner: Owner) => add(owner, value))]);
    return generated;
  });

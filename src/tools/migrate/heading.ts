import { isText } from '../../core/guards.js';
import type { Migration } from '../../dialects/planner.js';
import { basicMembers, storedOf, type StoredMember } from '../../snapshots/snapshot-format.js';
import { columnPlace } from '../discover/places.js';
import { conversionComment } from '../lock/conversion-comment.js';
import { listed, plain, quoted } from '../shared/misuse.js';

export type NamedMigration = { readonly name: string; readonly migration: Migration };

const LINE_LENGTH = 140;

const formOf = (member: StoredMember): string => {
  const stored = storedOf(member);
  return isText(stored) ? quoted(stored) : `${stored}`;
};

const titleOf = (member: StoredMember): string =>
  member.key === storedOf(member) ? formOf(member) : `${member.key} (${formOf(member)})`;

/** What happens to the members, as clauses of a sentence. */
const clausesOf = ({ before, after, conversion }: Migration): string[] => {
  const members = new Map(basicMembers(after).map((member) => [storedOf(member), member]));
  const targets = new Set(conversion.forms.values());
  const moves = basicMembers(before).flatMap((old) => {
    const form = conversion.forms.get(storedOf(old));
    if (form === storedOf(old)) return [];
    const successor = form === null || form === undefined ? undefined : members.get(form);
    if (successor?.key === old.key)
      return `${old.key} changes from ${formOf(old)} to ${formOf(successor)}`;
    if (successor) return `${titleOf(old)} becomes ${titleOf(successor)}`;
    return `${titleOf(old)} ${form === null && after.kind === 'enum' ? 'becomes NULL' : 'is removed'}`;
  });
  const added = [...members].flatMap(([form, member]) =>
    targets.has(form) ? [] : titleOf(member),
  );
  const survivors = [...members.keys()].filter((form) => targets.has(form));
  const oldOrder = [...targets].filter((form) => form !== null && members.has(form));
  const isReordered = moves.length === 0 && survivors.some((form, at) => form !== oldOrder[at]);
  return [
    ...(moves.length > 0 ? [listed(moves)] : []),
    ...(added.length > 0 ? [`${listed(added)} ${added.length > 1 ? 'are' : 'is'} added`] : []),
    ...(isReordered ? ['the members get another order'] : []),
  ];
};

/** The comment at the top of a migration: what changes, whose rows, and then `lastLine`. */
export const headingOf = (migrations: readonly NamedMigration[], lastLine: string): string[] => {
  const changes = new Set(
    migrations.map(
      ({ name, migration }) =>
        `In ${plain(name)}, ${clausesOf(migration).join(', and ') || 'the members stay as they are'}.`,
    ),
  );
  const converted = migrations
    .filter(({ migration }) => !migration.conversion.isIdentity)
    .flatMap(({ migration }) => migration.columns.map((column) => columnPlace(column).title));
  const [first, ...others] = changes;
  const lines = [
    `Written by enumerant. ${first}`,
    ...others,
    ...converted.map(conversionComment),
    lastLine,
  ];
  const inOne = lines.join(' ');
  return lines.length === 2 && inOne.length <= LINE_LENGTH ? [inOne] : lines;
};

import { fail } from '../core/error.js';
import { show } from '../core/wording.js';

/** What a name comes from, which decides how to change it. */
export type NameKind = 'attribute' | 'column' | 'member' | 'scope';

const RESOLUTIONS: Readonly<Record<NameKind, string>> = {
  attribute: 'Rename the attribute, or remove what has that name now.',
  column: 'Give each attribute a column of its own.',
  member: 'Give the attribute a prefix or suffix, or set predicates or setters to false.',
  scope: 'Give the attribute a prefix or suffix.',
};

export const nameTaken = (name: string, attribute: string, kind: NameKind): never =>
  fail({
    code: 'DUPLICATE_KEY',
    problem: `${show(name)}, which ${show(attribute)} would add, is already taken.`,
    expected: 'a free name',
    resolution: RESOLUTIONS[kind],
    input: name,
  });

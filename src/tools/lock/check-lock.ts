import { listed } from '../shared/misuse.js';
import { findingsOf, type Finding } from './compare/findings.js';
import { lagNotes } from './lag-notes.js';
import { isConstrained } from './places.js';
import type { Project } from './project.js';

export type LockCheck = {
  readonly changes: readonly Finding[];
  readonly notes: readonly string[];
  /** Whether a member was added that a CHECK or a native type does not allow yet. */
  readonly extendsDatabase: boolean;
};

/** How the code differs from the lock file. */
export const checkLock = (project: Project): LockCheck => {
  const { changes, upgrades } = findingsOf(project);
  const notes = [...project.notes, ...lagNotes(project.lock)];
  if (upgrades.length > 0) {
    const names = listed([...new Set(upgrades.map((finding) => finding.enum))]);
    notes.push(`This version of enumerant can record more about ${names}. Run enumerant lock.`);
  }
  const extendsDatabase = project.comparisons.some(
    ({ after, changes: own }) =>
      after && isConstrained(after) && own.some(({ type }) => type === 'added'),
  );
  return { changes, notes, extendsDatabase };
};

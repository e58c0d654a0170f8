import { listed } from '../shared/misuse.js';
import { changesDatabase } from './compare/comparison.js';
import { findingsOf, type Finding } from './compare/findings.js';
import { lagNotes } from './lag-notes.js';
import type { Project } from './project.js';

export type LockCheck = {
  readonly changes: readonly Finding[];
  readonly notes: readonly string[];
  /** Whether a CHECK or a native type has to follow, even if nothing is breaking. */
  readonly needsMigration: boolean;
};

/** How the code differs from the lock file. */
export const checkLock = (project: Project): LockCheck => {
  const { changes, upgrades } = findingsOf(project);
  const notes = [...project.notes, ...lagNotes(project.lock)];
  if (upgrades.length > 0) {
    const names = listed([...new Set(upgrades.map((finding) => finding.enum))]);
    notes.push(`This version of enumerant can record more about ${names}. Run enumerant lock.`);
  }
  return { changes, notes, needsMigration: project.comparisons.some(changesDatabase) };
};

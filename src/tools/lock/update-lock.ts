import { writeFiles } from '../shared/write-files.js';
import { isBreaking, type Comparison } from './compare/comparison.js';
import { findingsOf, type Finding } from './compare/findings.js';
import { record } from './compare/record.js';
import { formatLock } from './format.js';
import { lagNotes } from './lag-notes.js';
import { lockFileOf } from './lock-file.js';
import type { Project } from './project.js';

export type LockUpdate = {
  /** False if a breaking change was refused. */
  readonly ok: boolean;
  readonly written: boolean;
  readonly changes: readonly Finding[];
  readonly notes: readonly string[];
};

/** Records the code in the lock file at `path`, which is written only if that changes it. */
export const updateLock = (project: Project, path: string, allowBreaking: boolean): LockUpdate => {
  const found = findingsOf(project);
  const changes = [...found.changes, ...found.upgrades];
  const ok = allowBreaking || !changes.some(({ breaking }) => breaking);

  // With nothing else to record, the flag can only mean that the database has caught up.
  const isMigrated = (comparison: Comparison): boolean =>
    allowBreaking && (isBreaking(comparison) || changes.length === 0);
  const next = ok ? record(project, { isMigrated }) : project.lock;
  const file = lockFileOf(path, next);
  const written = file.text !== formatLock(project.lock);
  if (written) writeFiles([file]);
  return { ok, written, changes, notes: [...project.notes, ...lagNotes(next)] };
};

import { isBreaking, type Comparison } from '../../tools/lock/compare/comparison.js';
import { findingsOf } from '../../tools/lock/compare/findings.js';
import { record } from '../../tools/lock/compare/record.js';
import { formatLock } from '../../tools/lock/format.js';
import { lockFileOf } from '../../tools/lock/lock-file.js';
import { openProject, requireEnums, type ProjectOptions } from '../../tools/lock/project.js';
import { lagNotes } from '../../tools/migrate/lag.js';
import { quoted } from '../../tools/shared/misuse.js';
import { writeFiles } from '../../tools/shared/write-files.js';
import { BREAKING_ADVICE, formatReport, upToDate, type Outcome } from '../report.js';

export type LockOptions = ProjectOptions & { readonly allowBreaking?: boolean };

export const lock = async (paths: readonly string[], options: LockOptions): Promise<Outcome> => {
  const project = requireEnums(await openProject(paths, options), paths);
  const found = findingsOf(project);
  const changes = [...found.changes, ...found.upgrades];
  const { allowBreaking = false } = options;
  const ok = allowBreaking || !changes.some(({ breaking }) => breaking);

  // With nothing else to record, the flag can only mean that the database has caught up.
  const isMigrated = (comparison: Comparison): boolean =>
    allowBreaking && (isBreaking(comparison) || changes.length === 0);
  const next = ok ? record(project, { isMigrated }) : project.lock;
  const file = lockFileOf(options.lock, next);
  const written = file.text !== formatLock(project.lock);
  if (written) writeFiles([file]);

  const notes = [...project.notes, ...lagNotes(next)];
  const closing = written
    ? `Wrote ${quoted(options.lock)}.`
    : ok
      ? upToDate(project.isPartial)
      : `Nothing was written.\n${BREAKING_ADVICE}`;
  return {
    exitCode: ok ? 0 : 1,
    text: formatReport(changes, notes, closing),
    json: { ok, written, changes, notes },
  };
};

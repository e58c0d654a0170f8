import { openProject, requireEnums, type ProjectOptions } from '../../tools/lock/project.js';
import { updateLock } from '../../tools/lock/update-lock.js';
import { quoted } from '../../tools/shared/misuse.js';
import { breakingAdvice, formatReport, upToDate, type Outcome } from '../report.js';

export type LockOptions = ProjectOptions & { readonly allowBreaking?: boolean };

export const lock = async (paths: readonly string[], options: LockOptions): Promise<Outcome> => {
  const project = requireEnums(await openProject(paths, options), paths);
  const { allowBreaking = false } = options;
  const { ok, written, changes, notes } = updateLock(project, options.lock, allowBreaking);
  const closing = written
    ? `Wrote ${quoted(options.lock)}.`
    : ok
      ? upToDate(project.isPartial)
      : `Nothing was written.\n${breakingAdvice(changes)}`;
  return {
    exitCode: ok ? 0 : 1,
    text: formatReport(changes, notes, closing),
    json: { ok, written, changes, notes },
  };
};

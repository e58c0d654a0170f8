import { checkLock } from '../../tools/lock/check-lock.js';
import { openProject, requireEnums, type ProjectOptions } from '../../tools/lock/project.js';
import { breakingAdvice, formatReport, upToDate, type Outcome } from '../report.js';

export const check = async (
  paths: readonly string[],
  options: ProjectOptions,
): Promise<Outcome> => {
  const project = requireEnums(await openProject(paths, options), paths);
  const { changes, notes, needsMigration } = checkLock(project);
  const ok = changes.length === 0;
  const closing = ok
    ? upToDate(project.isPartial)
    : changes.some(({ breaking }) => breaking)
      ? breakingAdvice(changes)
      : `Run enumerant ${needsMigration ? 'migrate <name>' : 'lock'} to record this.`;
  return {
    exitCode: ok ? 0 : 1,
    text: formatReport(changes, notes, closing),
    json: { ok, changes, notes },
  };
};

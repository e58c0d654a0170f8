import { openProject, type ProjectOptions } from '../project.js';
import { BREAKING_ADVICE, findingsOf, formatFindings, type Outcome } from '../report.js';

export const check = async (
  paths: readonly string[],
  options: ProjectOptions,
): Promise<Outcome> => {
  const changes = findingsOf((await openProject(paths, options)).pairings);
  const ok = changes.length === 0;
  const closing = ok
    ? 'The lock file is up to date.'
    : changes.some(({ breaking }) => breaking)
      ? BREAKING_ADVICE
      : 'Run enumerant lock to record this.';
  return { exitCode: ok ? 0 : 1, text: formatFindings(changes, closing), json: { ok, changes } };
};

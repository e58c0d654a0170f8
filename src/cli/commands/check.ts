import { findingsOf } from '../../tools/lock/compare/findings.js';
import { isConstrained } from '../../tools/lock/places.js';
import { openProject, requireEnums, type ProjectOptions } from '../../tools/lock/project.js';
import { lagNotes } from '../../tools/migrate/lag.js';
import { listed } from '../../tools/shared/misuse.js';
import { BREAKING_ADVICE, formatReport, upToDate, type Outcome } from '../report.js';

export const check = async (
  paths: readonly string[],
  options: ProjectOptions,
): Promise<Outcome> => {
  const project = requireEnums(await openProject(paths, options), paths);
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
  const ok = changes.length === 0;
  const closing = ok
    ? upToDate(project.isPartial)
    : changes.some(({ breaking }) => breaking)
      ? BREAKING_ADVICE
      : `Run enumerant ${extendsDatabase ? 'migrate <name>' : 'lock'} to record this.`;
  return {
    exitCode: ok ? 0 : 1,
    text: formatReport(changes, notes, closing),
    json: { ok, changes, notes },
  };
};

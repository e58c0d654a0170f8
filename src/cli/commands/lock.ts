import { withHistory } from '../../migrations/snapshot.js';
import { writeLock, type Entry } from '../lock-file.js';
import { quoted } from '../misuse.js';
import { openProject, type Pairing, type ProjectOptions } from '../project.js';
import { BREAKING_ADVICE, findingsOf, formatFindings, type Outcome } from '../report.js';

const nextEntry = ({ before, after, renames }: Pairing): Entry => {
  if (!before) return after as Entry;
  // A vanished enum keeps its history, in case its name comes back.
  const { module, snapshot } = after ?? {
    ...before,
    snapshot: { ...before.snapshot, members: [], aliases: [] },
  };
  return { module, snapshot: withHistory(snapshot, before.snapshot, { renames }) };
};

export const lock = async (
  paths: readonly string[],
  options: ProjectOptions & { readonly allowBreaking?: boolean },
): Promise<Outcome> => {
  const project = await openProject(paths, options);
  const changes = findingsOf(project.pairings);
  const ok = !!options.allowBreaking || !changes.some(({ breaking }) => breaking);
  const written = ok && changes.length > 0;
  if (written) {
    const entries = new Map(project.lock);
    for (const { lockedName } of project.pairings) entries.delete(lockedName);
    for (const pairing of project.pairings) entries.set(pairing.name, nextEntry(pairing));
    writeLock(options.lock, entries);
  }
  const closing = written
    ? `Wrote ${quoted(options.lock)}.`
    : ok
      ? 'The lock file is up to date.'
      : `Nothing was written.\n${BREAKING_ADVICE}`;
  return {
    exitCode: ok ? 0 : 1,
    text: formatFindings(changes, closing),
    json: { ok, written, changes },
  };
};

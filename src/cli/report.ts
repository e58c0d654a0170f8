import { printable } from '../core/wording.js';
import { HARMLESS, type EnumChange } from '../migrations/changes.js';
import { diffSnapshots } from '../migrations/diff.js';
import { quoted } from './misuse.js';
import type { Pairing } from './project.js';

export type Finding = Omit<EnumChange, 'type'> & {
  readonly enum: string;
  readonly type: EnumChange['type'] | 'new' | 'moved' | 'vanished';
};

/** What a command has to say, and its exit code. */
export type Outcome = { readonly exitCode: 0 | 1; readonly text: string; readonly json: object };

const findingsOfOne = ({ name, lockedName, before, after, renames }: Pairing): Finding[] => {
  const harmless = (type: 'new' | 'moved', description: string): Finding => ({
    enum: name,
    type,
    breaking: false,
    keys: [],
    description,
    ...HARMLESS,
  });
  if (!before) return [harmless('new', 'It is not in the lock file yet.')];
  if (!after) {
    return [
      {
        enum: name,
        type: 'vanished',
        breaking: true,
        keys: [],
        description: `It is no longer exported by ${quoted(before.module)}.`,
        effect: 'Nothing would read or guard its rows.',
        advice: 'If it moved, pass its new module too. If it was renamed, declare that.',
      },
    ];
  }
  const hasMoved = lockedName !== name || before.module !== after.module;
  return [
    ...(hasMoved
      ? [harmless('moved', `It was ${quoted(lockedName)} in ${quoted(before.module)}.`)]
      : []),
    ...diffSnapshots(before.snapshot, after.snapshot, { renames }).map((change) => ({
      enum: name,
      ...change,
    })),
  ];
};

export const findingsOf = (pairings: readonly Pairing[]): Finding[] =>
  pairings.flatMap(findingsOfOne);

export const formatFindings = (findings: readonly Finding[], closing: string): string =>
  findings
    .map(
      (finding) =>
        `${finding.breaking ? 'BREAKING' : 'safe    '} ${printable(finding.enum)}: ${finding.description}\n         ${finding.effect}\n         ${finding.advice}\n\n`,
    )
    .join('') + `${closing}\n`;

export const BREAKING_ADVICE = `Declare a rename with an alias or --rename Enum.OLD=NEW. For the rest, write the migration with
enumerant sql, and then run enumerant lock --allow-breaking.`;

import type { Finding } from '../tools/lock/compare/findings.js';
import { listed, plain } from '../tools/shared/misuse.js';

/** What a command has to say, and its exit code. */
export type Outcome = { readonly exitCode: 0 | 1; readonly text: string; readonly json: object };

const paragraph = (label: string, lines: readonly string[]): string =>
  `${label.padEnd(9)}${lines.join(`\n${' '.repeat(9)}`)}\n\n`;

const formatFinding = (finding: Finding): string =>
  paragraph(finding.breaking ? 'BREAKING' : 'safe', [
    `${plain(finding.enum)}: ${finding.description}`,
    ...(finding.places.length > 0 ? [`This concerns ${listed(finding.places)}.`] : []),
    finding.effect,
    finding.advice,
  ]);

export const formatReport = (
  findings: readonly Finding[],
  notes: readonly string[],
  closing: string,
): string =>
  [
    ...findings.map(formatFinding),
    ...notes.map((note) => paragraph('note', [note])),
    `${closing}\n`,
  ].join('');

export const upToDate = (isPartial: boolean): string =>
  `The lock file is up to date${isPartial ? ' for these modules only' : ''}.`;

const BREAKING_ADVICE = `Run enumerant migrate <name> to write the migration and record it. Declare a rename with an alias or
--rename Enum.OLD=NEW. If you migrate the rows yourself, run enumerant lock --allow-breaking afterwards.`;

/** Sends nobody to `migrate` for what it would refuse. */
export const breakingAdvice = (findings: readonly Finding[]): string =>
  findings.some(({ manual }) => manual)
    ? 'enumerant migrate cannot cover all of this as it stands. Follow the steps above.'
    : BREAKING_ADVICE;

import { diffOf } from '../tools/convert/diff.js';
import type { Note, SourceLocation } from '../tools/convert/model.js';
import type { ConvertResult } from '../tools/convert/result.js';
import { plain, shownPath } from '../tools/shared/misuse.js';
import type { Outcome } from './report.js';

const HEADINGS: Record<Note['kind'], string> = {
  assertion: 'These places got a type assertion, which checks as little as the native enum did:',
  lookup:
    'These lookups now trust the type of their key, so check that no caller passes text such as "1" for a number:',
  native: 'These places keep their behaviour through toNativeEnum, and a helper may be simpler:',
  public:
    'These enums are in the public API of a package, whose users lose reverse entries and member types:',
  unseen: 'These places use an enum where the compiler cannot follow it, so check them by hand:',
  metadata:
    'These types are in decorator metadata, which tsc writes as before, but a compiler of single files such as SWC as Object:',
};

const count = (items: readonly unknown[], noun: string): string =>
  `${items.length} ${noun}${items.length === 1 ? '' : 's'}`;

const withShownPath = <Item extends SourceLocation>(item: Item): Item => ({
  ...item,
  file: shownPath(item.file),
});

const locationText = ({ file, line }: SourceLocation): string => `${file}:${line}`;

/** Names and compiler messages come from the project, and must not steer the terminal. */
const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [[heading, ...lines.map((line) => `  ${plain(line)}`)].join('\n')] : [];

const nextSteps = (conversion: ConvertResult, isDryRun: boolean, ok: boolean): string[] => {
  const hasChanges = conversion.files.length > 0;
  const steps = conversion.install.map((folder) => {
    const shown = shownPath(folder);
    return `Run "npm install enumerant"${shown === '.' ? '' : ` in ${shown}`}, since converted code needs it at run time.`;
  });
  if (hasChanges)
    steps.push(
      isDryRun
        ? 'Run the command without --dry-run to write these changes.'
        : 'Run your formatter and your tests, and review the changes.',
    );
  if (!ok)
    steps.push('Remove what is in the way of the enums that were left, and run the command again.');
  if (hasChanges && conversion.isComplete)
    steps.push(
      'No native enum is left. To keep them out, turn on erasableSyntaxOnly in your tsconfig.',
    );
  return steps;
};

/** What the command prints, as text and as JSON. An enum that could not be converted is a finding. */
export const reportOn = (conversion: ConvertResult, isDryRun: boolean): Outcome => {
  const files = conversion.files.map(({ path }) => shownPath(path));
  const converted = conversion.converted.map(withShownPath);
  const notes = conversion.notes.map(withShownPath);
  const left = conversion.left.map(({ at, byDesign = false, ...rest }) => ({
    ...withShownPath(rest),
    byDesign,
    ...(at && locationText(at) !== locationText(rest) && { cause: withShownPath(at) }),
  }));
  const ok = left.every(({ byDesign }) => byDesign);
  const hasChanges = files.length > 0;

  const next = nextSteps(conversion, isDryRun, ok);
  const summary = hasChanges
    ? `${isDryRun ? 'Would convert' : 'Converted'} ${count(converted, 'enum')} and ${isDryRun ? 'change' : 'changed'} ${count(files, 'file')}, with no new type error.`
    : `${left.length > 0 ? 'No enum was converted' : 'There is no native enum to convert'}, and no file was changed.`;
  const diff = isDryRun
    ? conversion.files.map((file) => diffOf(file, shownPath(file.path))).join('')
    : '';

  const sections = [
    ...section(
      isDryRun ? 'To convert:' : 'Converted:',
      converted.map((each) => `${locationText(each)} ${each.name}`),
    ),
    ...Object.entries(HEADINGS).flatMap(([kind, heading]) =>
      section(
        heading,
        notes
          .filter((note) => note.kind === kind)
          .map((note) => `${locationText(note)} ${note.enum}`),
      ),
    ),
    ...section(
      `Left ${count(left, 'enum')} unchanged:`,
      left.map(
        (each) =>
          `${locationText(each)} ${each.name}: ${each.reason}${each.cause ? ` See ${locationText(each.cause)}.` : ''}`,
      ),
    ),
    summary,
    ...section('Next:', next),
  ];
  return {
    exitCode: ok ? 0 : 1,
    text: `${diff && `${diff}\n`}${sections.join('\n\n')}\n`,
    json: {
      ok,
      written: hasChanges && !isDryRun,
      files,
      converted,
      left,
      notes,
      next,
      ...(isDryRun && { diff }),
    },
  };
};

import { relative } from 'node:path';
import { memoized } from '../maps.js';
import type { View } from '../model.js';
import { packageOf } from './packages.js';

const NOTICES = [
  /@generated/,
  /\bauto(?:matically)?[- ]?generated(?: (?:by|from|file|code|with|using)\b|[.!,>]|\W*$)/im,
  /\bthis (?:\w+ )?(?:code|file)(?: is| was| has been)? (?:auto\w*[- ]?)?generated\b/i,
  /^\W*(?:code )?generated (?:by|from|with|using|code|file)\b/im,
  /\bdo not (?:edit|modify)(?: (?:this file|by hand|manually|directly)|\W*$)/im,
];
const PATH = /(?:^|[\\/])_*generated_*[\\/.]|[._-](?:generated|gen)\.[cm]?[jt]sx?$|_pb\.[jt]s$/i;

/** Whether a tool wrote the file, by its path or by the comments above its code. */
export const isGenerated: (view: View) => boolean = memoized((view) => {
  const { file } = view;
  const header = file.text.slice(0, (file.statements[0] ?? file.endOfFileToken).getStart());
  const folder = packageOf(view)?.folder ?? view.project.program.getCurrentDirectory();
  return (
    NOTICES.some((notice) => notice.test(header)) || PATH.test(relative(folder, file.fileName))
  );
});

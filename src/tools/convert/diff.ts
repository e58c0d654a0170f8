import type { ChangedFile } from './result.js';
import { applyEdits, type Edit } from './rewrite/edits.js';

const CONTEXT = 3;

/** The lines from `from` up to `to` of the original, and the lines that take their place. */
type Block = { from: number; to: number; added: string[] };

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The edits say where the text changed, so nothing has to be searched for. */
const blocksOf = (text: string, lines: readonly string[], edits: readonly Edit[]): Block[] => {
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) as number) + line.length);
  let cursor = 0;
  const lineAt = (position: number): number => {
    while (cursor < lines.length - 1 && (starts[cursor + 1] as number) <= position) cursor++;
    return cursor;
  };
  const groups: { from: number; to: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const [from, to] = [lineAt(edit.start), lineAt(edit.end) + 1];
    const last = groups.at(-1);
    if (last && from <= last.to) Object.assign(last, { to }).edits.push(edit);
    else groups.push({ from, to, edits: [edit] });
  }
  return groups.map(({ from, to, edits: own }) => {
    const added = linesOf(applyEdits(text, own, starts[from], starts[to]));
    for (; from < to && added[0] === lines[from]; from++) added.shift();
    for (; from < to && added.at(-1) === lines[to - 1]; to--) added.pop();
    return { from, to, added };
  });
};

const marked = (sign: string, lines: readonly string[]): string[] =>
  lines.map(
    (line) => sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`),
  );

/** A unified diff of one file, as `git apply` reads it. */
export const diffOf = ({ original, edits }: ChangedFile, name: string): string => {
  const { bom: mark } = original;
  const text = mark + original.text;
  const lines = linesOf(text);
  const shifted = edits.map((edit) => ({
    ...edit,
    start: edit.start + mark.length,
    end: edit.end + mark.length,
  }));
  const hunks: Block[][] = [];
  for (const block of blocksOf(text, lines, shifted)) {
    const previous = hunks.at(-1)?.at(-1);
    if (previous && block.from - previous.to <= 2 * CONTEXT) hunks.at(-1)?.push(block);
    else hunks.push([block]);
  }

  let growth = 0;
  const printed = hunks.map((blocks) => {
    const start = Math.max(0, (blocks[0] as Block).from - CONTEXT);
    const newStart = start + growth;
    const body: string[] = [];
    let line = start;
    for (const { from, to, added } of blocks) {
      body.push(
        ...marked(' ', lines.slice(line, from)),
        ...marked('-', lines.slice(from, to)),
        ...marked('+', added),
      );
      growth += added.length - (to - from);
      line = to;
    }
    const end = Math.min(lines.length, line + CONTEXT);
    body.push(...marked(' ', lines.slice(line, end)));
    return `@@ -${start + 1},${end - start} +${newStart + 1},${end + growth - newStart} @@\n${body.join('')}`;
  });
  return `--- a/${name}\n+++ b/${name}\n${printed.join('')}`;
};

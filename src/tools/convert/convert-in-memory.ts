import { blame } from './check/blame.js';
import { Recompiler, type Revision } from './check/new-errors.js';
import { Repairs } from './check/repair.js';
import { Enums, type Selection } from './find/enums.js';
import { checkUnseenUses } from './find/unseen-uses.js';
import { addTo } from './maps.js';
import { isConverted, type View } from './model.js';
import { RewritePlan } from './plan.js';
import type { Workspace } from './project/workspace.js';
import { resultOf, type ConvertResult } from './result.js';
import type { SourceChange } from './rewrite/source-change.js';
import { applyEdits, inOrder } from './rewrite/edits.js';
import { importEdits } from './rewrite/import-edits.js';

/** Joins the changes of each file, with the imports that they need, into its new text. */
const revise = (
  views: ReadonlyMap<string, View>,
  changes: readonly SourceChange[],
): Map<string, Revision> => {
  const byFile = new Map<string, SourceChange[]>();
  for (const change of changes)
    if (change.edits.length > 0) addTo(byFile, change.view.file.fileName, change);
  return new Map(
    [...byFile].map(([fileName, own]) => {
      const view = views.get(fileName) as View;
      const imports = importEdits(
        view,
        own.flatMap((change) => change.imports),
        own.flatMap((change) => change.removals),
      );
      const edits = inOrder([...imports, ...own.flatMap((change) => change.edits)]);
      return [fileName, { edits, text: applyEdits(view.file.text, edits) }];
    }),
  );
};

/** Works out the conversion of a project in memory. It neither writes nor runs any of its files. */
export const convertInMemory = (
  workspace: Workspace,
  selection: Selection,
  onProgress: (message: string) => void,
): ConvertResult => {
  const { views } = workspace;
  const enums = new Enums(views.values(), selection);
  if (!enums.all.some(isConverted)) return resultOf(workspace, enums, [], new Map(), new Map());

  onProgress('Finding the uses of enums');
  const unseen = checkUnseenUses(enums, workspace);
  const plan = new RewritePlan(enums, views);
  const repairs = new Repairs(enums, views);
  for (const view of views.values()) repairs.annotate(view);

  // Only the files with errors are checked again, until a check of every file finds none.
  const recompiler = new Recompiler(workspace);
  let focus: Set<View> | undefined;
  for (let round = 1; ; round++) {
    const changes = plan.viableChanges(repairs.changes);
    const revisions = revise(views, changes);
    const errors = recompiler.newErrors(revisions, focus, (done, total) =>
      onProgress(`Checking the result, round ${round}: file ${done} of ${total}`),
    );
    if (errors.length === 0 && !focus)
      return resultOf(workspace, enums, changes, revisions, unseen);
    if (errors.length > 0 && !repairs.attempt(errors)) blame(enums, changes, errors);
    focus = errors.length > 0 ? new Set(errors.map(({ view }) => view)) : undefined;
  }
};

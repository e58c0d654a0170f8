import type TS from 'typescript';
import type { Enums } from '../find/enums.js';
import { enumsMentioned } from '../find/enum-types.js';
import { isConverted, leave, locationAt, type Candidate } from '../model.js';
import type { SourceChange } from '../rewrite/source-change.js';
import { hasWord, nodeAt, walk } from '../syntax.js';
import type { NewError } from './new-errors.js';
import { enumsAt, statementOf } from './error-sources.js';

/** The enums that an error is most likely about, or none if nothing points to any. */
const suspectsOf = (
  enums: Enums,
  changes: readonly SourceChange[],
  error: NewError,
): Candidate[] => {
  const { view, start, end } = error;
  if (start < 0) return [];
  const { fileName, text } = view.file;
  const converted = enums.all.filter(isConverted);
  const declaredHere = converted.filter((each) => each.view.file.fileName === fileName);
  const [firstName = '_'] = /(?!import\b)\b[\w$]+/.exec(text.slice(start, end)) ?? [];
  const namedIn = (root: TS.Node): Candidate[] => {
    const types: TS.Type[] = [];
    walk(root, (node) => {
      if (view.ts.isIdentifier(node)) types.push(view.checker.getTypeAtLocation(node));
    });
    return [...enumsMentioned(enums, view, types)];
  };
  // An unused @ts-expect-error is reported on the comment, and is about the code that follows.
  const next = end + text.slice(end).search(/\S|$/);
  // From the surest sign to the weakest.
  const searches = [
    () => declaredHere.filter(({ node }) => node.getStart() <= start && start <= node.end),
    () => [...enumsAt(enums, error)],
    // Folding a formula can leave a name unused.
    () => declaredHere.filter(({ node }) => hasWord(node.getText(), firstName)),
    () => namedIn(statementOf(view, nodeAt(view.file, next, next))),
    () => changes.filter((each) => each.view.file.fileName === fileName).map(({ owner }) => owner),
    () => namedIn(view.file),
  ];
  for (const search of searches) {
    const suspects = search();
    if (suspects.length > 0) return suspects;
  }
  return [];
};

const leaveFor = (
  suspects: readonly Candidate[],
  { view, start, code, message }: NewError,
): void => {
  const cause = `TS${code}: ${message}`;
  for (const suspect of suspects) {
    if (start >= 0)
      leave(suspect, `Converting it would cause ${cause}`, locationAt(view.file, start));
    else
      leave(suspect, `The types of enumerant need a newer lib setting, or skipLibCheck. ${cause}`);
  }
};

/** Leaves the enums behind errors that have no repair: at least one, and all if none stands out. */
export const blame = (
  enums: Enums,
  changes: readonly SourceChange[],
  errors: readonly NewError[],
): void => {
  const verdicts = errors.map((error) => ({ error, suspects: suspectsOf(enums, changes, error) }));
  // An error with several suspects may go away with one that another error has singled out.
  const fewest = Math.min(...verdicts.map(({ suspects }) => suspects.length || Infinity));
  if (fewest === Infinity) return leaveFor(enums.all, errors[0] as NewError);
  for (const { error, suspects } of verdicts)
    if (suspects.length === fewest) leaveFor(suspects, error);
};

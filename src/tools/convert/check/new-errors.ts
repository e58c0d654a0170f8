import type TS from 'typescript';
import { memoized } from '../maps.js';
import type { TsProject, View } from '../model.js';
import { LIBRARY } from '../project/packages.js';
import type { Workspace } from '../project/workspace.js';
import { positionBefore, type TextEdit } from '../rewrite/edits.js';

/** A file's edits in order, and the text that they give. */
export type Revision = { readonly edits: readonly TextEdit[]; readonly text: string };

/** An error that the conversion would cause, at its place in the original text. */
export type NewError = {
  readonly view: View;
  /** -1 for an error in enumerant's own declarations. */
  readonly start: number;
  readonly end: number;
  readonly code: number;
  readonly message: string;
};

const errorsIn = (ts: View['ts'], program: TS.Program, file: TS.SourceFile): TS.Diagnostic[] => {
  const { declaration, composite } = program.getCompilerOptions();
  const emitsTypes =
    (declaration || composite) && program.getRootFileNames().includes(file.fileName);
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(emitsTypes ? program.getDeclarationDiagnostics(file) : []),
  ].filter(({ category }) => category === ts.DiagnosticCategory.Error);
};

/** The errors that were there before. Only a file that has errors afterwards is checked for them. */
const oldErrorsOf = memoized((view: View) => errorsIn(view.ts, view.project.program, view.file));

// A message names types, which the conversion renames, so errors are matched by code and line.
const keyOf = ({ file }: View, code: number, start: number): string =>
  `${code} ${file.getLineAndCharacterOfPosition(start).line}`;

const newErrorsIn = (
  view: View,
  diagnostics: readonly TS.Diagnostic[],
  edits: readonly TextEdit[],
): NewError[] => {
  const errors = diagnostics.map(({ start = 0, length = 0, code, messageText }) => ({
    view,
    start: positionBefore(edits, start),
    end: positionBefore(edits, start + length),
    code,
    message: typeof messageText === 'string' ? messageText : messageText.messageText,
  }));
  const old = [...oldErrorsOf(view)];
  /** Each old error accounts for one error at most, so a match is taken out of `old`. */
  const withoutOld = (
    candidates: readonly NewError[],
    isSame: (error: NewError, diagnostic: TS.Diagnostic) => boolean,
  ): NewError[] => {
    const unmatched: NewError[] = [];
    for (const error of candidates) {
      const index = old.findIndex((diagnostic) => isSame(error, diagnostic));
      if (index < 0) unmatched.push(error);
      else old.splice(index, 1);
    }
    return unmatched;
  };
  const elsewhere = withoutOld(errors, (error, { start }) => start === error.start);
  return withoutOld(
    elsewhere,
    (error, { code, start = 0 }) =>
      keyOf(view, code, start) === keyOf(view, error.code, error.start),
  );
};

/** Compiles revisions in memory. */
export class Recompiler {
  readonly #workspace: Workspace;
  readonly #programs = new Map<TsProject, TS.Program>();
  readonly #viewsOf = memoized((project: TsProject): View[] =>
    project.program.getSourceFiles().flatMap((file) => {
      const view = this.#workspace.views.get(file.fileName);
      if (!view) return [];
      return view.project === project ? view : this.#workspace.viewOf(project, file);
    }),
  );

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The new errors in every file, or only in those of `focus`. */
  newErrors(
    revisions: ReadonlyMap<string, Revision>,
    focus: ReadonlySet<View> | undefined,
    onFile: (done: number, total: number) => void,
  ): NewError[] {
    const { ts, projects } = this.#workspace;
    const texts = new Map([...revisions].map(([name, { text }]) => [name, text]));
    const work = projects.map((project) => {
      const views = this.#viewsOf(project);
      const isAffected = views.some(({ file }) => revisions.has(file.fileName));
      return { project, views: views.filter((view) => focus?.has(view) ?? isAffected) };
    });
    const total = work.reduce((sum, { views }) => sum + views.length, 0);
    let done = 0;

    return work.flatMap(({ project, views }) => {
      if (views.length === 0) return [];
      const program = this.#workspace.compile(project.config, texts, this.#programs.get(project));
      this.#programs.set(project, program);
      const errors = views.flatMap((view) => {
        onFile(++done, total);
        const file = program.getSourceFile(view.file.fileName);
        const diagnostics = file ? errorsIn(ts, program, file) : [];
        const edits = revisions.get(view.file.fileName)?.edits ?? [];
        return diagnostics.length > 0 ? newErrorsIn(view, diagnostics, edits) : [];
      });
      return [...errors, ...(focus ? [] : libraryErrors(program, views[0] as View))];
    });
  }
}

/** Without `skipLibCheck`, an old `lib` setting shows as errors in enumerant's own declarations. */
const libraryErrors = (program: TS.Program, view: View): NewError[] =>
  program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes(`/${LIBRARY}/dist/`))
    .filter(({ fileName }) => !view.project.program.getSourceFile(fileName))
    .flatMap((file) => program.getSemanticDiagnostics(file).slice(0, 1))
    .map(({ code, messageText }) => ({
      view,
      start: -1,
      end: -1,
      code,
      message: view.ts.flattenDiagnosticMessageText(messageText, ' '),
    }));

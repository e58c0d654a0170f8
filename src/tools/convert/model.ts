import type TS from 'typescript';

/** The project's own TypeScript. Its constants differ between versions, so none is imported. */
export type Compiler = typeof TS;

/** One tsconfig, as it was before the conversion. */
export type TsProject = { readonly config: TS.ParsedCommandLine; readonly program: TS.Program };

/** One file as one project sees it. */
export type View = {
  readonly ts: Compiler;
  readonly file: TS.SourceFile;
  readonly checker: TS.TypeChecker;
  readonly options: TS.CompilerOptions;
  readonly project: TsProject;
};

/** A line of a file as it was before the conversion, counted from 1. */
export type SourceLocation = { readonly file: string; readonly line: number };

/** Why an enum stays. `byDesign` marks the kinds that the command is not meant to convert. */
export type Obstacle = {
  readonly reason: string;
  readonly at?: SourceLocation | undefined;
  readonly byDesign?: boolean;
};

export type NativeMember = {
  readonly node: TS.EnumMember;
  readonly name: string;
  readonly value: string | number | undefined;
};

/** A native enum of the project. It is converted unless something gives it an obstacle. */
export type Candidate = {
  readonly name: string;
  readonly view: View;
  readonly node: TS.EnumDeclaration;
  readonly members: readonly NativeMember[];
  readonly isChosen: boolean;
  readonly isConst: boolean;
  readonly hasNumbers: boolean;
  readonly hasRepeats: boolean;
  obstacle?: Obstacle;
};

/** An expression or a type that names an enum, such as `Color` or `Theme.Color`. */
export type Reference = { readonly target: Candidate; readonly view: View; readonly node: TS.Node };

/** Something that a person should look at afterwards. */
export type Note = {
  readonly kind: 'assertion' | 'lookup' | 'native' | 'public' | 'unseen' | 'metadata';
  readonly at: SourceLocation;
};

export const locationAt = (file: TS.SourceFile, position: number): SourceLocation => ({
  file: file.fileName,
  line: file.getLineAndCharacterOfPosition(position).line + 1,
});

export const locationOf = (node: TS.Node): SourceLocation =>
  locationAt(node.getSourceFile(), node.getStart());

export const isConverted = (candidate: Candidate): boolean => !candidate.obstacle;

/** Keeps the enum native. The first reason is the one that is reported. */
export const leave = (candidate: Candidate, reason: string, at?: SourceLocation): void => {
  candidate.obstacle ??= { reason, at };
};

/** Whether `Object.keys` and the like differ afterwards, as they do without the reverse entries. */
export const listsDifferently = ({ hasNumbers, hasRepeats }: Candidate): boolean =>
  hasNumbers || hasRepeats;

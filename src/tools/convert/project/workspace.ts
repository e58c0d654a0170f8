import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type TS from 'typescript';
import { decode, type Decoded } from '../../shared/encoding.js';
import type { Compiler, TsProject, View } from '../model.js';

const cached = <Result>(compute: (path: string) => Result): ((path: string) => Result) => {
  const results = new Map<string, Result>();
  return (path) => {
    if (!results.has(path)) results.set(path, compute(path));
    return results.get(path) as Result;
  };
};

const readSource = (path: string): Decoded | undefined => {
  try {
    return decode(readFileSync(path));
  } catch {
    // The compiler reports a file that it cannot read.
    return undefined;
  }
};

/** The projects of a tsconfig and of its references. Each file is read and parsed once. */
export class Workspace {
  readonly ts: Compiler;
  /** The folder of the root tsconfig, with forward slashes as in the compiler's file names. */
  readonly folder: string;
  readonly projects: readonly TsProject[];
  /** The users' own files, each as the first project that lists it sees it. */
  readonly views: Map<string, View> = new Map();
  /** A file as it is on disk. */
  readonly read: (path: string) => Decoded | undefined = cached(readSource);
  readonly #parsed = new Map<string, TS.SourceFile>();
  readonly #probes: Pick<TS.CompilerHost, 'fileExists' | 'directoryExists'>;

  constructor(ts: Compiler, rootPath: string, configs: readonly TS.ParsedCommandLine[]) {
    this.ts = ts;
    this.folder = dirname(rootPath).replaceAll('\\', '/');
    this.#probes = {
      fileExists: cached(ts.sys.fileExists),
      directoryExists: cached(ts.sys.directoryExists),
    };
    this.projects = configs
      .filter((config) => config.fileNames.length > 0)
      .map((config) => ({ config, program: this.compile(config, new Map()) }));

    const add = (project: TsProject, file: TS.SourceFile | undefined): void => {
      if (file && !this.views.has(file.fileName))
        this.views.set(file.fileName, this.viewOf(project, file));
    };
    for (const project of this.projects) {
      for (const name of project.config.fileNames)
        add(project, project.program.getSourceFile(name));
    }
    for (const project of this.projects) {
      const { program } = project;
      for (const file of program.getSourceFiles()) {
        const isForeign =
          program.isSourceFileDefaultLibrary(file) ||
          program.isSourceFileFromExternalLibrary(file) ||
          file.fileName.includes('/node_modules/');
        if (!isForeign) add(project, file);
      }
    }
  }

  viewOf(project: TsProject, file: TS.SourceFile): View {
    const checker = project.program.getTypeChecker();
    return { ts: this.ts, file, checker, options: project.config.options, project };
  }

  /** A program in which `texts` stand in for the files of those names. */
  compile(
    config: TS.ParsedCommandLine,
    texts: ReadonlyMap<string, string>,
    oldProgram?: TS.Program,
  ): TS.Program {
    const { ts } = this;
    const settings = ts.createDocumentRegistry().getKeyForCompilationSettings(config.options);
    const getSourceFile: TS.CompilerHost['getSourceFile'] = (name, parsing) => {
      const text = texts.get(name) ?? this.read(name)?.text;
      if (text === undefined) return undefined;
      const key = `${settings}\n${texts.has(name)}\n${name}`;
      let file = this.#parsed.get(key);
      if (file?.text !== text) {
        file = ts.createSourceFile(name, text, parsing);
        this.#parsed.set(key, file);
      }
      return file;
    };
    const host = {
      ...ts.createCompilerHost(config.options),
      ...this.#probes,
      getSourceFile,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      // As in an editor: a referenced project is seen through its source, built or not.
      useSourceOfProjectReferenceRedirect: () => true,
    };
    return ts.createProgram({
      rootNames: config.fileNames,
      options: config.options,
      projectReferences: config.projectReferences ?? [],
      host,
      ...(oldProgram && { oldProgram }),
    });
  }
}

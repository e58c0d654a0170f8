import { join } from 'node:path';
import ts from 'typescript';
import { root } from './files.js';

export const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  jsx: ts.JsxEmit.ReactJSX,
  types: [],
};

export const messageOf = (diagnostic) =>
  ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n');

/** An editor's view of one file, which imports the built package. */
export function createEditor(compiler = ts) {
  const file = join(root, 'editor.ts');
  let text = '';
  let version = 0;
  const read = (name) => (name === file ? text : compiler.sys.readFile(name));
  const service = compiler.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file ? version : 0),
    getScriptSnapshot: (name) => compiler.ScriptSnapshot.fromString(read(name) ?? ''),
    getCurrentDirectory: () => root,
    getCompilationSettings: () => compilerOptions,
    getDefaultLibFileName: compiler.getDefaultLibFilePath,
    fileExists: (name) => name === file || compiler.sys.fileExists(name),
    readFile: read,
  });
  const open = (source) => {
    text = source;
    version++;
  };
  const errorsOf = (source) => {
    open(source);
    return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)].map(
      messageOf,
    );
  };
  return { file, service, open, errorsOf };
}

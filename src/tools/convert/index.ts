import { convertInMemory } from './convert-in-memory.js';
import { loadCompiler } from './project/load-compiler.js';
import { findConfig, readConfigs, selectFiles } from './project/tsconfig.js';
import { Workspace } from './project/workspace.js';
import type { ConvertResult } from './result.js';
import { writeAll } from './write.js';

export type ConvertRequest = {
  /** A tsconfig file or its folder. By default, the nearest one. */
  readonly project: string | undefined;
  /** The files, folders and globs whose enums to convert. With none, all are. */
  readonly paths: readonly string[];
  readonly includesConst: boolean;
  readonly isDryRun: boolean;
  readonly onProgress: (message: string) => void;
};

/** Converts the native enums of a project, and writes the changed files unless it is a dry run. */
export const convertProject = (request: ConvertRequest): ConvertResult => {
  const { includesConst, onProgress } = request;
  const configPath = findConfig(request.project);
  const ts = loadCompiler(configPath);
  const configs = readConfigs(ts, configPath);
  const isChosen = selectFiles(ts, configs, request.paths);

  onProgress('Reading the project');
  const workspace = new Workspace(ts, configPath, configs);
  const conversion = convertInMemory(workspace, { isChosen, includesConst }, onProgress);
  if (!request.isDryRun) writeAll(conversion.files);
  return conversion;
};

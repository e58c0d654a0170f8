import { dirname } from 'node:path';
import type { Command } from 'commander';
import { convertProject } from '../../tools/convert/index.js';
import {
  findConfig,
  loadCompiler,
  readConfigs,
  selectFiles,
} from '../../tools/convert/project/open.js';
import { writeAll } from '../../tools/convert/write.js';
import { reportOn } from '../convert-report.js';
import type { Outcome } from '../report.js';

export type ConvertOptions = {
  readonly project?: string;
  readonly dryRun?: boolean;
  readonly const?: boolean;
};

/** Keeps one line of a terminal up to date, and writes nothing to a pipe or a log. */
const showProgress = (message: string): void => {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${message.slice(0, (columns || 80) - 1)}`);
};

export const convert = (paths: readonly string[], options: ConvertOptions): Outcome => {
  const configPath = findConfig(options.project);
  const ts = loadCompiler(configPath);
  const configs = readConfigs(ts, configPath);
  try {
    const conversion = convertProject({
      ts,
      configs,
      folder: dirname(configPath).replaceAll('\\', '/'),
      isChosen: selectFiles(ts, configs, paths),
      includesConst: !!options.const,
      onProgress: showProgress,
    });
    if (!options.dryRun) writeAll(conversion.files);
    return reportOn(conversion, !!options.dryRun);
  } finally {
    showProgress('');
  }
};

/** Adds `enumerant convert` to the program. */
export const addConvertCommand = (program: Command, finish: (outcome: Outcome) => void): void => {
  program
    .command('convert')
    .description('rewrite native enums as defineEnum, and mend their uses')
    .argument('[paths...]', 'files, folders or globs whose enums to convert; by default, all')
    .option('-p, --project <file>', 'the tsconfig file, or its folder')
    .option('--dry-run', 'print the diff and write nothing')
    .option('--const', 'convert const enums too')
    .action((paths: string[], options: ConvertOptions) => finish(convert(paths, options)));
};

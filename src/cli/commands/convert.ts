import type { Command } from 'commander';
import { convertProject } from '../../tools/convert/index.js';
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
  const isDryRun = !!options.dryRun;
  try {
    const conversion = convertProject({
      project: options.project,
      paths,
      includesConst: !!options.const,
      isDryRun,
      onProgress: showProgress,
    });
    return reportOn(conversion, isDryRun);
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

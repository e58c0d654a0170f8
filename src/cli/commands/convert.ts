import type { Command } from 'commander';
import { Misuse } from '../misuse.js';
import type { Outcome } from '../report.js';

const convert = (): Outcome => {
  throw new Misuse('This build cannot convert enums.', 'Follow docs/switching.md.');
};

/** Adds `enumerant convert` to the program. */
export const addConvertCommand = (program: Command, finish: (outcome: Outcome) => void): void => {
  program
    .command('convert')
    .description('rewrite native enums as defineEnum, and mend their uses')
    .argument('[paths...]', 'files or folders whose enums to convert; by default, all')
    .option('-p, --project <file>', 'the tsconfig file, or its folder')
    .option('--dry-run', 'print the diff and write nothing')
    .option('--const', 'convert const enums too')
    .action(() => finish(convert()));
};

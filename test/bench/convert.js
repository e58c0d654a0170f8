// Converts four published libraries, and prints what was converted and the time against tsc.
// Arguments choose among the libraries and `tenfold`. It fails if a conversion adds a type error.
// Run `npm run build` and `npm ci --prefix test/convert/libraries` first.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../tools/convert/install.js';
import { libraries, prepare } from '../tools/convert/libraries/prepare.js';

const TSC = join(root, 'node_modules/typescript/bin/tsc');
const TSC_7 = join(root, 'node_modules/typescript7/bin/tsc');
const COMMAND = join(root, 'dist/cli.cjs');
// CPU time, which other load on the machine disturbs less than the time on the clock.
const TIMER = `data:text/javascript,process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  console.error((user + system) / 1e6);
})`;

function timed(cwd, ...input) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', TIMER, ...input], options);
  const seconds = Number(stderr);
  if (!seconds) throw new Error(stderr);
  return { stdout, seconds };
}

/** Each error as its file and code, since lines move. TypeScript 7 is a quick second opinion. */
function errorsIn(cwd) {
  const { stdout } = spawnSync(process.execPath, [TSC_7], { cwd, encoding: 'utf8' });
  const errors = stdout.matchAll(/^(?:(.*)\(\d+,\d+\): )?error (TS\d+)/gm);
  return Array.from(errors, ([, file, code]) => `${file} ${code}`);
}

function measure(title, library, copies, modes) {
  const fresh = () => prepare(library, { label: `bench-${library}-${copies}`, copies });
  const original = fresh();
  const before = timed(original, TSC);
  const oldErrors = errorsIn(original);
  for (const flags of modes) {
    const folder = fresh();
    const conversion = timed(folder, COMMAND, 'convert', '--json', ...flags);
    const { converted, left, notes } = JSON.parse(conversion.stdout);
    const added = errorsIn(folder);
    for (const error of oldErrors) if (added.includes(error)) added.splice(added.indexOf(error), 1);
    if (added.length > 0) process.exitCode = 1;

    const cells = [
      [title, ...flags].join(' '),
      `${converted.length} of ${converted.length + left.filter(({ byDesign }) => !byDesign).length}`,
      added.length,
      ...['assertion', 'native'].map(
        (wanted) => notes.filter(({ kind }) => kind === wanted).length,
      ),
      `${before.seconds.toFixed(1)} s`,
      `${conversion.seconds.toFixed(1)} s`,
      (conversion.seconds / before.seconds).toFixed(1),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(libraries), 'tenfold'];
console.log(
  '| project | enums converted | new errors | assertions | toNativeEnum | tsc | convert | ratio |',
);
console.log(`|${' --- |'.repeat(8)}`);
for (const name of chosen) {
  if (name === 'tenfold') measure('grpc-js ten times', 'grpc-js', 10, [['--const']]);
  else measure(name, name, 1, [[], ['--const']]);
}

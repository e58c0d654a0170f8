// Times `enumerant check` on 200 enums in 200 modules. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [MODULES, MEMBERS, RUNS] = [200, 10, 5];
const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = join(root, '.tmp/bench-check');

const moduleText = (index) => {
  const members = Array.from({ length: MEMBERS }, (_, value) => `MEMBER_${value}: ${value}`);
  return `import { defineEnum, type EnumValue } from 'enumerant';
import { enumCodec } from 'enumerant/storage';

export const Enum${index} = defineEnum({ ${members.join(', ')} });
export type Enum${index} = EnumValue<typeof Enum${index}>;
export const codec${index} = enumCodec(Enum${index}, { columns: [{ table: 'table${index}', column: 'status' }] });
`;
};

rmSync(folder, { recursive: true, force: true });
for (let index = 0; index < MODULES; index++) {
  const feature = join(folder, 'src', `feature${index % 20}`);
  mkdirSync(feature, { recursive: true });
  writeFileSync(join(feature, `enum${index}.ts`), moduleText(index));
}

// The command reports its own CPU time, which a busy machine disturbs less than the clock.
const meter = join(folder, 'meter.cjs');
writeFileSync(
  meter,
  "process.on('exit', () => require('node:fs').writeSync(1, JSON.stringify(process.cpuUsage())));",
);

function time(...input) {
  const start = performance.now();
  const output = execFileSync(
    process.execPath,
    ['-r', meter, join(root, 'dist/cli.cjs'), ...input],
    { cwd: folder, encoding: 'utf8' },
  );
  const { user, system } = JSON.parse(output.split('\n').at(-1));
  return { clock: (performance.now() - start) / 1e3, cpu: (user + system) / 1e6 };
}

const median = (runs, kind) => {
  const sorted = runs.map((run) => run[kind]).sort((left, right) => left - right);
  return sorted[(RUNS - 1) / 2].toFixed(2);
};

function report(title) {
  const runs = Array.from({ length: RUNS }, () => time('check'));
  console.log(`${title}: ${median(runs, 'clock')} s, and ${median(runs, 'cpu')} s of CPU`);
}

console.log(`check on ${MODULES} enums in ${MODULES} modules, median of ${RUNS}`);
time('lock', 'src');
report('compiling every module');
// The command caches compiled modules only where there is such a folder.
mkdirSync(join(folder, 'node_modules'));
time('check');
report('from the cache');

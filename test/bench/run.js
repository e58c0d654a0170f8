// Prints the benchmark tables as Markdown. Arguments choose among the sections.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { libraries, peers } from './libraries.js';
import { shapes } from './tables.js';

const SIZES = [8, 250, 5000];
const PROCESSES = Number(process.env.BENCH_PROCESSES ?? 7);
const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const names = Object.keys(libraries);

/** The best of each figure for each job. Jobs take turns, so that a busy spell cannot hit just one. */
function runAll(jobs) {
  const best = jobs.map(() => ({}));
  for (let round = 0; round < PROCESSES; round++) {
    jobs.forEach((job, index) => {
      // enum-plus looks up by linear search: far from the fastest, and minutes to repeat.
      if (round > 0 && job.job === 'lookups' && job.library === 'enum-plus') return;
      const output = execFileSync(process.execPath, ['--expose-gc', worker, JSON.stringify(job)]);
      for (const [figure, number] of Object.entries(JSON.parse(output))) {
        best[index][figure] = Math.min(number, best[index][figure] ?? Infinity);
      }
    });
  }
  return best;
}

const runLibraries = (chosen, job) =>
  Object.fromEntries(
    runAll(chosen.map((library) => ({ ...job, library }))).map((figures, index) => [
      chosen[index],
      figures,
    ]),
  );

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (title, ...columns) => {
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
};
const rounded = (number) =>
  number < 100 ? number.toFixed(1) : Math.round(number).toLocaleString('en');
const against = (ratio, target) => (ratio > target ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2));

const sections = {
  lookups() {
    const operations = ['has', 'from', 'keyOf', 'has, miss', 'tryFrom, miss'];
    for (const enums of [1, 20]) {
      heading(
        `${enums} through one call site: ns for \`has\`, then our time over the fastest peer's (bold misses the target)`,
        'values',
        'members',
        ...names,
        'target',
        ...operations,
      );
      for (const shape of Object.keys(shapes)) {
        for (const size of SIZES) {
          const times = runLibraries(names, { job: 'lookups', shape, size, enums });
          const target = shape === 'small' && size <= 250 ? 0.6 : 1;
          const ratio = (operation) =>
            times.enumerant[operation] / Math.min(...peers.map((peer) => times[peer][operation]));
          row(
            shape,
            size,
            ...names.map((name) => rounded(times[name].has)),
            target,
            ...operations.map((operation) => against(ratio(operation), target)),
          );
        }
      }
    }
  },

  conveniences() {
    heading(
      'Reading a member, `coerce` and `by`, in ns',
      'values',
      'members',
      'read',
      'frozen object',
      'coerce',
      'over Map (1.5)',
      'by',
      'over Map (3)',
    );
    for (const shape of Object.keys(shapes)) {
      for (const size of SIZES) {
        const [times] = runAll([{ job: 'conveniences', shape, size }]);
        row(
          shape,
          size,
          rounded(times.read),
          rounded(times['frozen read']),
          rounded(times.coerce),
          against(times.coerce / times['Map by value'], 1.5),
          rounded(times.by),
          against(times.by / times['Map by code'], 3),
        );
      }
    }
  },

  defining() {
    const definers = names.filter((name) => name !== 'helpersOf');
    heading(
      'Defining one enum: µs / kB kept',
      'members',
      ...definers,
      'time over enum-plus (0.5)',
      'heap over enum-plus (0.5)',
    );
    for (const size of [...SIZES, 10_000, 100_000]) {
      const costs = runLibraries(definers, { job: 'defining', size });
      const ratio = (figure) => against(costs.enumerant[figure] / costs['enum-plus'][figure], 0.5);
      row(
        size,
        ...definers.map(
          (name) => `${rounded(costs[name].microseconds)} / ${rounded(costs[name].bytes / 1000)}`,
        ),
        ratio('microseconds'),
        ratio('bytes'),
      );
    }
  },
};

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${process.platform}`,
);
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(sections)) sections[name]();

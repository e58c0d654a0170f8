// Load from other programs comes in spells of seconds. Processes that take turns of milliseconds
// all meet the same spells, so their figures can be compared.
import { fork } from 'node:child_process';

const nextMessage = (child) =>
  new Promise((resolve, reject) => {
    const onExit = (code) => reject(new Error(`A benchmark process exited with code ${code}.`));
    child.once('exit', onExit).once('message', (message) => {
      child.off('exit', onExit);
      resolve(message);
    });
  });

/** The worker's side: answers each request with the figures of one turn. */
export function takeTurns(turn) {
  process.on('message', async () => process.send(await turn()));
  process.send('ready');
}

/** Starts a process for each job, and returns the figures of each job's turns. */
export async function runInTurns(worker, jobs, turns) {
  const children = [];
  try {
    for (const job of jobs) {
      children.push(fork(worker, [JSON.stringify(job)], { execArgv: ['--expose-gc'] }));
      await nextMessage(children.at(-1));
    }
    const figures = jobs.map(() => []);
    for (let turn = 0; turn < turns; turn++) {
      for (const [index, child] of children.entries()) {
        child.send('turn');
        figures[index].push(await nextMessage(child));
      }
    }
    return figures;
  } finally {
    for (const child of children) child.kill();
  }
}

// Runs other folders' tests on the compiled package, which loose.slow.test.ts has written.
import { join } from 'node:path';
import base from '../../.config/vitest.js';

const compiled = join(base.root, '.tmp/babel');

export default {
  ...base,
  resolve: {
    alias: [
      { find: /^enumerant$/, replacement: `${compiled}/index.js` },
      { find: /^enumerant\/(\w+)$/, replacement: `${compiled}/$1.js` },
    ],
  },
};

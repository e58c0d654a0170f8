import { useTypeorm } from '../use-version.js';

useTypeorm('typeorm-0.3.0');
await import('../typeorm/paths.slow.test.js');
await import('../typeorm/definitions.slow.test.js');
await import('../typeorm/calls.slow.test.js');
await import('../typeorm/columns.slow.test.js');
await import('../typeorm/models.test.js');
await import('../typeorm/defaults.test.js');

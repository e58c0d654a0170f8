import { useTypeorm } from '../use-version.js';

useTypeorm('typeorm-0.3.0');
await import('../typeorm/paths.test.js');
await import('../typeorm/definitions.test.js');
await import('../typeorm/models.test.js');

import type { Tooling } from '../tooling.js';
import { withEarlierScripts } from './migration/definitions/earlier-scripts.js';

export const tooling: Tooling = {
  drizzleKit: { dialects: ['sqlite', 'turso'], snapshotVersion: '6', hasSchemas: false },
  prismaProvider: 'sqlite',
  scriptRollsBack: true,
  rebuild: {
    definitionsQuery: 'SELECT sql FROM sqlite_master WHERE sql IS NOT NULL ORDER BY rowid',
    withEarlierScripts,
  },
};

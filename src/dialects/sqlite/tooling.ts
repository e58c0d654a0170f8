import type { Tooling } from '../tooling.js';
import { withEarlierScripts } from './migration/definitions/earlier-scripts.js';
import { planPlain } from './plain/index.js';
import { rehearsal } from './rehearsal.js';

export const tooling: Tooling = {
  rehearsal,
  planPlain,
  drizzleKit: { dialects: ['sqlite', 'turso'], snapshotVersion: '6', hasSchemas: false },
  prismaProvider: 'sqlite',
  scriptRollsBack: true,
  rebuild: {
    definitionsQuery: 'SELECT sql FROM sqlite_master WHERE sql IS NOT NULL ORDER BY rowid',
    withEarlierScripts,
  },
};

import type { Tooling } from '../tooling.js';
import { planPlain } from './plain/index.js';
import { rehearsal } from './rehearsal.js';

export const tooling: Tooling = {
  rehearsal,
  planPlain,
  drizzleKit: { dialects: ['mysql'], snapshotVersion: '5', hasSchemas: true },
  prismaProvider: 'mysql',
  scriptRollsBack: false,
};

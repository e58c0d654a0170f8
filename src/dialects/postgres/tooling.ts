import type { Tooling } from '../tooling.js';
import { planPlain } from './plain/index.js';
import { rehearsal } from './rehearsal.js';

export const tooling: Tooling = {
  rehearsal,
  planPlain,
  drizzleKit: { dialects: ['postgresql', 'pg'], snapshotVersion: '7', hasSchemas: true },
  prismaProvider: 'postgresql',
  scriptRollsBack: false,
};

import type { Tooling } from '../tooling.js';

export const tooling: Tooling = {
  drizzleKit: { dialects: ['postgresql', 'pg'], snapshotVersion: '7', hasSchemas: true },
  prismaProvider: 'postgresql',
  scriptRollsBack: false,
};

import type { Tooling } from '../tooling.js';

export const tooling: Tooling = {
  drizzleKit: { dialects: ['mysql'], snapshotVersion: '5', hasSchemas: true },
  prismaProvider: 'mysql',
  scriptRollsBack: false,
};

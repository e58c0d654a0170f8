import type { Dialect } from './dialect.js';
import { planner as mysql } from './mysql/migration/index.js';
import type { Planner } from './planner.js';
import { planner as postgres } from './postgres/migration/index.js';
import { planner as sqlite } from './sqlite/migration/index.js';

export const PLANNERS: Readonly<Record<Dialect, Planner>> = { postgres, sqlite, mysql };

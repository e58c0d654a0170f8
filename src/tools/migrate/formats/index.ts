import { drizzle } from './drizzle/index.js';
import type { Format } from './format.js';
import { kysely } from './kysely.js';
import { prisma } from './prisma.js';
import { sql } from './sql.js';
import { typeorm } from './typeorm.js';

export const FORMATS: Readonly<Record<string, Format>> = { sql, drizzle, typeorm, kysely, prisma };

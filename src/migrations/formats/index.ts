import type { Format } from './format.js';
import { sql } from './sql.js';

export const FORMATS: Readonly<Record<string, Format>> = { sql };

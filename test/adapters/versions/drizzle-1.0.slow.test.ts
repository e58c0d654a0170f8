import { useDrizzle } from '../use-version.js';

useDrizzle('drizzle-orm');
await import('../drizzle/paths.slow.test.js');

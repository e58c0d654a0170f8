import { useDrizzle } from '../use-version.js';

useDrizzle('drizzle-orm');
await import('../drizzle/paths.slow.test.js');
await import('../drizzle/calls.slow.test.js');
await import('../drizzle/rules.test.js');

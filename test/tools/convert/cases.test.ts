import { common } from './cases.js';
import { testCases } from './expectations.js';

// The other cases take many rounds of checking, so they are in rare.slow.test.ts.
testCases('cases', common, []);

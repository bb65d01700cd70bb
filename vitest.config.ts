import { defineConfig } from 'vitest/config';

// No test is about speed, so the limit only has to catch one that hangs.
export default defineConfig({ test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 240_000 } });

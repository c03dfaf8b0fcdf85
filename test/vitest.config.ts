import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['test/**/*.test.ts'],
    // These need Java or the network, and have commands of their own.
    exclude: ['test/engines/**', 'test/package/**'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

import { defineConfig } from '@playwright/test';

// Playwright only runs these tests: it drives no Firefox or WebKit but the builds that it downloads.
export default defineConfig({
  outputDir: '../../.cache/desktop',
  reporter: 'list',
  forbidOnly: true,
  workers: 1,
  timeout: 180_000,
});

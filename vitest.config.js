import { defineConfig } from 'vitest/config';

const effort = Number(process.env.EFFORT ?? 1);

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000 * effort,
    hookTimeout: 120_000,
    // Vitest reports an error of its own when tests hold a worker for over a minute, as long hunts do.
    dangerouslyIgnoreUnhandledErrors: effort > 1,
  },
});

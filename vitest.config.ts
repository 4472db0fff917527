import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These need no service. A test elsewhere that needs none can be added here, and otherwise just runs with the rest. */
const QUICK = [
  'test/{architecture,docs,domain,formats}/**/*.test.ts',
  'test/allocation/step-down.test.ts',
  'test/bank/readers.test.ts',
  'test/batches/read-lines.test.ts',
  'test/delivery/{files,timing}.test.ts',
  'test/deployment/{files,settings}.test.ts',
  'test/edits/catalog.test.ts',
  'test/feeds/pattern.test.ts',
  'test/notices/settings.test.ts',
  'test/release/migrations.test.ts',
];

/** These start services of their own. */
const EMBEDDED = ['test/embedded/**/*.test.ts'];

// The limits only end a test that hangs. They are far above what any takes, so that a busy machine fails nothing.
const shared = {
  testTimeout: 600_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 120_000, interval: 100 } },
  // Loading the Temporal SDK takes longer than most files do, so each process loads it once.
  isolate: false,
  // Fewer collections, and none of them spread over cores that are already busy.
  execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64', '--no-parallel-scavenge'],
};

/** Begun late, the demo's file would run on alone for minutes. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const isLongest = ({ moduleId }: TestSpecification) => Number(moduleId.endsWith('test/cli/demo.test.ts'));
    return (await super.sort(files)).toSorted((a, b) => isLongest(b) - isLongest(a));
  }
}

export default defineConfig({
  test: {
    // One more than two cores, since the tests that start and kill servers spend much of their time waiting.
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    teardownTimeout: 60_000,
    projects: [
      { test: { ...shared, name: 'quick', include: QUICK } },
      { test: { ...shared, name: 'embedded', include: EMBEDDED } },
      {
        test: {
          ...shared,
          name: 'system',
          include: ['test/**/*.test.ts'],
          exclude: [...QUICK, ...EMBEDDED],
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});

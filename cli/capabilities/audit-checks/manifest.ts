import type { CliManifest } from '../../engine/manifest.ts';
import { asUser, collectPair } from '../../engine/options.ts';

export const manifest: CliManifest = {
  addExports(exporting) {
    exporting
      .command('sample')
      .description('write the audit packets of a seeded random sample of posted documents, as one ZIP')
      .requiredOption('--seed <text>', 'the same seed and filters draw the same documents')
      .option('--size <number>', 'how many, up to 200', '25')
      .option('--set <filter=value>', 'type, minimum, when, fiscalYear, period or fromPeriod (repeatable)', collectPair)
      .addOption(asUser())
      .option('--out <file>', '(default: audit-sample-FROM-to-TO.zip)')
      .action(async (_, command) => (await import('./sample.ts')).exportSample(command.optsWithGlobals()));
  },
  loadDemoPart: () => import('./demo/part.ts'),
};

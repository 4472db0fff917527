import type { CliManifest } from '../../engine/manifest.ts';
import { asUser } from '../../engine/options.ts';

export const manifest: CliManifest = {
  addCommands(program) {
    program
      .command('depreciate')
      .description('charge the depreciation that is due, and wait until it has posted')
      .option('--month <date>', 'any day of the last month to charge, such as 2026-07-31 (default: last month)')
      .option('--dry-run', 'say what would be charged, and post nothing')
      .addOption(asUser())
      .action(async (_, command) => (await import('./depreciate.ts')).depreciate(command.optsWithGlobals()));
  },
  loadDemoPart: () => import('./demo/part.ts'),
};

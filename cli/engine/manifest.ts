import type { Command } from 'commander';
import type { DemoPart } from '../demo/part.ts';

/** What a capability brings to the command line. Its code is loaded only when it is used, which keeps commands quick. */
export interface CliManifest {
  addCommands?(program: Command): void;
  /** Under `countersign export`. */
  addExports?(exporting: Command): void;
  loadDemoPart?(): Promise<{ readonly demoPart: DemoPart }>;
}

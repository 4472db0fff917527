import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Runtime, withRuntime } from '../cli/engine/runtime.ts';
import { withoutSettings } from '../cli/engine/settings/settings.ts';
import { setUpInstitution } from './institution.ts';

/** A new institution, always on services of its own: suites fill them with made-up entries. */
export async function withInstallation<Result>(work: (runtime: Runtime) => Promise<Result>): Promise<Result> {
  const env = withoutSettings(process.env);
  const dataDir = await mkdtemp(join(tmpdir(), 'countersign-bench-'));
  return withRuntime({ dataDir, role: 'server', temporal: true, onProgress() {}, env }, async (runtime) => {
    await setUpInstitution(runtime.context);
    return work(runtime);
  }).finally(() => rm(dataDir, { recursive: true, force: true }));
}

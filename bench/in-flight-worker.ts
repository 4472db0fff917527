import assert from 'node:assert';
import { once } from 'node:events';
import { startDispatcher, withRuntime } from '../cli/engine/runtime.ts';
import { peakMegabytes } from './scaling.ts';

// A worker on the services that its environment names. When its input ends, it prints its peak memory and stops.

const [, , dataDir] = process.argv;
assert(dataDir, 'A suite starts this, with a folder.');

await withRuntime({ dataDir, role: 'server', temporal: true, onProgress() {} }, async (runtime) => {
  const { failed } = await startDispatcher(runtime);
  process.stdout.write('ready\n');
  await Promise.race([once(process.stdin.resume(), 'end'), failed]);
});
process.stdout.write(`${peakMegabytes()}\n`, () => process.exit());

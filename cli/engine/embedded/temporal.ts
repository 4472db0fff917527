import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Layout } from './layout.ts';
import { freePort, LOOPBACK } from './ports.ts';
import { type ServiceDefinition, type Supervised, type Surroundings, supervise } from './supervisor.ts';
import { findTemporal } from './temporal-binary.ts';
import { startTethered } from './tethered-process.ts';

const PROBE_TIMEOUT_MS = 2_000;

interface Ports {
  grpc: number;
  ui: number | null;
}

/** Finds the program, and says how to run it. */
export async function prepareTemporal(layout: Layout, around: Surroundings): Promise<ServiceDefinition<Ports>> {
  const command = await findTemporal(around);
  // The web UI has no sign-in, so it is off unless asked for.
  const wantsUi = around.env.COUNTERSIGN_TEMPORAL_UI === '1';
  return {
    name: 'Temporal',
    choosePorts: async () => ({ grpc: await freePort(), ui: wantsUi ? await freePort() : null }),
    launch(ports) {
      mkdirSync(layout.temporalStore, { recursive: true, mode: 0o700 });
      return startTethered(layout, {
        service: 'Temporal',
        command,
        args: serverArguments(layout, ports),
        cwd: layout.root,
        env: { PATH: process.env.PATH, HOME: around.env.HOME ?? layout.root },
        stopSignal: 'TERM',
      });
    },
    // The banner proves that what answers on the port is our server, and not one that won the port.
    isReady: (ports, launched) => /Server:\s/.test(launched.output()) && servesDefaultNamespace(ports.grpc),
  };
}

export async function startTemporal(
  layout: Layout,
  around: Surroundings,
): Promise<Supervised & { address: string; uiUrl: string | null }> {
  const service = await prepareTemporal(layout, around);
  around.onProgress('Starting Temporal');
  const server = await supervise(service, around.onProgress);
  const { grpc, ui } = server.ports;
  return { ...server, address: `${LOOPBACK}:${grpc}`, uiUrl: ui === null ? null : `http://${LOOPBACK}:${ui}` };
}

function serverArguments(layout: Layout, { grpc, ui }: Ports): string[] {
  return [
    'server',
    'start-dev',
    `--ip=${LOOPBACK}`,
    `--port=${grpc}`,
    ...(ui === null ? ['--headless'] : [`--ui-port=${ui}`, '--ui-disable-news-fetch']),
    '--log-level=error',
    `--db-filename=${join(layout.temporalStore, 'temporal.db')}`,
    // A power cut may cost the store its last moments, which is fine: PostgreSQL is the record.
    '--sqlite-pragma=journal_mode=WAL',
    '--sqlite-pragma=synchronous=NORMAL',
    '--dynamic-config-value=frontend.enableServerVersionCheck=false',
  ];
}

async function servesDefaultNamespace(port: number): Promise<boolean> {
  // Loaded late, so that commands that need no Temporal do not pay for it.
  const { Connection } = await import('@temporalio/client');
  const connection = Connection.lazy({ address: `${LOOPBACK}:${port}`, interceptors: [] });
  try {
    await connection.withDeadline(Date.now() + PROBE_TIMEOUT_MS, () =>
      connection.workflowService.describeNamespace({ namespace: 'default' }),
    );
    return true;
  } catch {
    return false;
  } finally {
    await connection.close();
  }
}

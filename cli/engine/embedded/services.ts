import { type Layout, prepareLayout } from './layout.ts';
import { type Announcement, claimAsCommand, claimAsServer, type Ownership } from './ownership.ts';
import { startPostgres } from './postgres.ts';
import { startTemporal } from './temporal.ts';

export interface Services {
  databaseUrl: string;
  /** Null only if Temporal was not asked for. */
  temporalAddress: string | null;
  temporalUiUrl: string | null;
  /** True if a running `start` of this directory owns the services, and runs a worker. */
  attached: boolean;
  /** Called by `start` once it is ready. From then on, commands attach to its services. */
  announce(url: string): Promise<void>;
  /** Resolves if a service that we own dies for good. */
  lost: Promise<Error>;
  /** Stops only what this call started. Safe to call twice. */
  close(): Promise<void>;
}

export interface ServiceOptions {
  dataDir: string;
  /** A `part` of a deployment runs no services, and so shares its data directory freely. */
  role: 'server' | 'command' | 'part';
  temporal: boolean;
  onProgress: (message: string) => void;
  env?: NodeJS.ProcessEnv;
}

/** Finds or starts PostgreSQL and Temporal for a data directory. They are ready for use when this returns. */
export async function openServices(given: ServiceOptions): Promise<Services> {
  const options = { ...given, env: given.env ?? process.env };
  if (options.role === 'part') return borrowed(options.env.DATABASE_URL ?? '', options.env.TEMPORAL_ADDRESS ?? null);
  const layout = prepareLayout(options.dataDir);
  const claim = await (options.role === 'server' ? claimAsServer : claimAsCommand)(layout, options.onProgress);
  return 'runningServer' in claim ? attach(claim.runningServer, options) : own(claim.ownership, layout, options);
}

function attach(server: Announcement, { env, temporal }: Required<ServiceOptions>): Services {
  // The server's worker does a command's writing, so the two must mean the same services.
  const settings = { DATABASE_URL: server.databaseUrl, TEMPORAL_ADDRESS: server.temporalAddress };
  for (const [name, inUse] of Object.entries(settings)) {
    if (env[name] && env[name] !== inUse) {
      throw new Error(`Countersign at ${server.url} runs with a different ${name}. Unset it, or use another --data.`);
    }
  }
  return {
    ...borrowed(server.databaseUrl, temporal ? server.temporalAddress : null),
    temporalUiUrl: temporal ? server.temporalUiUrl : null,
    attached: true,
  };
}

const borrowed = (databaseUrl: string, temporalAddress: string | null): Services => ({
  databaseUrl,
  temporalAddress,
  temporalUiUrl: null,
  attached: false,
  announce: () => Promise.reject(new Error('Only the owner of the services can announce them.')),
  lost: new Promise(() => {}),
  close: async () => {},
});

async function own(ownership: Ownership, layout: Layout, options: Required<ServiceOptions>): Promise<Services> {
  const { DATABASE_URL, TEMPORAL_ADDRESS } = options.env;
  const starting = [
    DATABASE_URL ? external({ url: DATABASE_URL }) : startPostgres(layout, options),
    options.temporal && !TEMPORAL_ADDRESS
      ? startTemporal(layout, options)
      : external({ address: (options.temporal && TEMPORAL_ADDRESS) || null, uiUrl: null }),
  ] as const;

  async function stopAll(): Promise<void> {
    ownership.withdrawAnnouncement();
    // Settled, because one service may have failed to start while the other is still starting.
    await Promise.allSettled(starting.map(async (service) => (await service).stop()));
    ownership.release();
  }

  const [postgres, temporal] = await Promise.all(starting).catch(async (error) => {
    await stopAll();
    throw error;
  });
  const addresses = { databaseUrl: postgres.url, temporalAddress: temporal.address, temporalUiUrl: temporal.uiUrl };
  let closing: Promise<void> | undefined;
  return {
    ...addresses,
    attached: false,
    announce: (url) => ownership.announce({ ...addresses, url }),
    lost: Promise.race([postgres.lost, temporal.lost]),
    close: () => (closing ??= stopAll()),
  };
}

/** A service that someone else runs: never ours to lose or to stop. */
async function external<Address>(address: Address) {
  return { ...address, lost: new Promise<Error>(() => {}), stop: async () => {} };
}

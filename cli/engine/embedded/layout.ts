import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export type ServiceName = 'PostgreSQL' | 'Temporal';
export type Layout = ReturnType<typeof prepareLayout>;

/** Names everything that the services keep in a data directory, and creates the folders that they share. */
export function prepareLayout(dataDir: string) {
  const root = resolve(dataDir);
  const run = join(root, 'run');
  const logs = join(root, 'logs');
  for (const folder of [run, logs]) mkdirSync(folder, { recursive: true, mode: 0o700 });

  const filesOf = (stem: string) => ({ lock: join(run, `${stem}.lock`), log: join(logs, `${stem}.log`) });
  return {
    root,
    cluster: join(root, 'postgres'),
    unfinishedCluster: join(root, 'postgres.new'),
    password: join(root, 'postgres-password'),
    temporalStore: join(root, 'temporal'),
    serverLock: join(run, 'server.lock'),
    ownerLock: join(run, 'owner.lock'),
    announcementLock: join(run, 'announcement.lock'),
    announcement: join(run, 'announcement.json'),
    services: { PostgreSQL: filesOf('postgres'), Temporal: filesOf('temporal') },
  };
}

import { readFileSync } from 'node:fs';
import { type FileLock, isLocked, tryLock } from './file-lock.ts';
import type { Layout } from './layout.ts';
import { poll } from './poll.ts';
import { writePrivateFile } from './private-file.ts';

/** Long enough for a process that was killed a moment ago to be gone. */
const DYING_SERVER_MS = 1_000;
const OWNER_WAIT_MINUTES = 10;

export interface Addresses {
  databaseUrl: string;
  temporalAddress: string | null;
  temporalUiUrl: string | null;
}

export interface Announcement extends Addresses {
  url: string;
}

/** The sole right to run the services of a data directory. */
export interface Ownership {
  announce(announcement: Announcement): Promise<void>;
  withdrawAnnouncement(): void;
  release(): void;
}

export type Claim = { ownership: Ownership } | { runningServer: Announcement };

/** Waits out any command that owns the directory, and refuses to be its second server. */
export async function claimAsServer(layout: Layout, onProgress: (message: string) => void): Promise<Claim> {
  const serverLock = await poll(DYING_SERVER_MS, () => tryLock(layout.serverLock));
  if (!serverLock) {
    const running = readAnnouncement(layout);
    const state = running ? `running at ${running.url}` : 'starting';
    throw new Error(`Countersign is already ${state} with the data in ${layout.root}. Stop it, or use another --data.`);
  }
  try {
    return await waitForTurn(layout, onProgress, () => tryToOwn(layout, serverLock));
  } catch (error) {
    serverLock.release();
    throw error;
  }
}

/** Finds the directory's running server, or else becomes its owner. */
export function claimAsCommand(layout: Layout, onProgress: (message: string) => void): Promise<Claim> {
  return waitForTurn(layout, onProgress, () => {
    const runningServer = readAnnouncement(layout);
    return runningServer ? { runningServer } : tryToOwn(layout);
  });
}

async function waitForTurn(
  layout: Layout,
  onProgress: (message: string) => void,
  attempt: () => Claim | undefined,
): Promise<Claim> {
  const immediate = attempt();
  if (immediate) return immediate;

  onProgress(`Waiting for another Countersign process that is using ${layout.root}`);
  const claim = await poll(OWNER_WAIT_MINUTES * 60_000, attempt);
  if (claim) return claim;
  throw new Error(
    `Another Countersign process has kept ${layout.root} busy for ${OWNER_WAIT_MINUTES} minutes. Let it finish, or stop it.`,
  );
}

function tryToOwn(layout: Layout, serverLock?: FileLock): Claim | undefined {
  const ownerLock = tryLock(layout.ownerLock);
  if (!ownerLock) return undefined;

  let announcementLock: FileLock | undefined;
  const ownership: Ownership = {
    async announce(announcement) {
      writePrivateFile(layout.announcement, JSON.stringify(announcement));
      // A reader's probe holds this lock for an instant, so one try is not enough.
      announcementLock ??= await poll(5_000, () => tryLock(layout.announcementLock));
      if (!announcementLock) throw new Error(`Another process is holding ${layout.announcementLock}.`);
    },
    withdrawAnnouncement: () => announcementLock?.release(),
    release() {
      for (const lock of [announcementLock, ownerLock, serverLock]) lock?.release();
    },
  };
  return { ownership };
}

/** The file outlives a killed server, so it counts only while its lock is held. */
function readAnnouncement(layout: Layout): Announcement | undefined {
  return isLocked(layout.announcementLock) ? JSON.parse(readFileSync(layout.announcement, 'utf8')) : undefined;
}

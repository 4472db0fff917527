import { lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './programs.ts';

export interface Account {
  uid: number;
  gid: number;
}

/** PostgreSQL refuses to run as root, so root borrows an account. Everyone else needs none. */
export async function choosePostgresAccount(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;

  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const account = (await lookUp('postgres')) ?? (await lookUp('nobody'));
  if (account) return account;
  throw new Error('PostgreSQL cannot run as root. Add a "postgres" user, or run Countersign as an ordinary user.');
}

async function lookUp(user: string): Promise<Account | undefined> {
  try {
    const [uid, gid] = await Promise.all([run('id', ['-u', user]), run('id', ['-g', user])]);
    return { uid: Number(uid), gid: Number(gid) };
  } catch {
    return undefined;
  }
}

/** Gives the account a folder that root has just made, or has copied from elsewhere. */
export function handOver(folder: string, account: Account | undefined): void {
  if (!account || statSync(folder).uid === account.uid) return;
  // The folder itself goes last, so that an interrupted hand-over is repeated.
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) handOver(path, account);
    else lchownSync(path, account.uid, account.gid);
  }
  lchownSync(folder, account.uid, account.gid);
}

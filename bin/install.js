// Installs the locked dependencies unless they are there. It runs before any exist, so it uses only Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function packagesIn(lockfile) {
  return JSON.parse(readFileSync(join(root, lockfile), 'utf8')).packages;
}

function matchesLockfile() {
  // npm writes this record at the end of every install, whoever ran it.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(root, record))) return false;

  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(([path, locked]) => {
    const isProjectItself = path === '';
    const isForAnotherPlatform = locked.optional && !installed[path];
    if (isProjectItself || isForAnotherPlatform) return true;
    return installed[path]?.version === locked.version && existsSync(join(root, path));
  });
}

// A published package has no lockfile: its dependencies came with it.
if (existsSync(join(root, 'package-lock.json')) && !matchesLockfile()) {
  console.error('Installing dependencies');
  const { status, error } = spawnSync('npm', ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund'], {
    cwd: root,
    // Standard output belongs to the command that follows.
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (error) console.error(`npm could not be run: ${error.message}`);
  process.exitCode = status ?? 1;
}

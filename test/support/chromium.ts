import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findOnPath, isExecutable } from '../../cli/engine/embedded/programs.ts';

// The headless shell needs less than half the processor time of the whole browser.
const SHELL = 'chromium-headless-shell';
const COMMAND_NAMES = [SHELL, 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MACOS_PATHS = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];

/** The path of a browser for the tests, which is installed if the machine has none. */
export async function findChromium(): Promise<string> {
  const configured = process.env.CHROMIUM_PATH;
  if (configured) {
    if (isExecutable(configured)) return configured;
    throw new Error(`CHROMIUM_PATH names ${configured}, which is not an executable file.`);
  }
  const present = await findInstalled();
  if (present) return present;

  console.error('Installing Chromium for the browser tests');
  if (isRootOnDebian()) installWithApt(SHELL, 'fonts-liberation');
  else installWithPlaywright();

  const installed = await findInstalled();
  if (installed) return installed;
  throw new Error('Chromium could not be installed. Install Chromium or Chrome, or set CHROMIUM_PATH to one.');
}

async function findInstalled(): Promise<string | undefined> {
  const usual =
    COMMAND_NAMES.map((name) => findOnPath(name, process.env)).find(Boolean) ?? MACOS_PATHS.find(isExecutable);
  if (usual) return usual;
  const { chromium } = await import('playwright-core');
  return [chromium.executablePath()].find(isExecutable);
}

/** Debian itself and not its relatives: Ubuntu's package only points to a snap. */
export function isRootOnDebian(): boolean {
  const release = '/etc/os-release';
  return process.getuid?.() === 0 && existsSync(release) && /^ID=debian$/m.test(readFileSync(release, 'utf8'));
}

export function installWithApt(...packages: string[]): void {
  runVisibly('apt-get', ['update', '-qq']);
  runVisibly('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...packages]);
}

function installWithPlaywright(): void {
  const packageRoot = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  runVisibly(process.execPath, [join(packageRoot, 'cli.js'), 'install', '--no-shell', 'chromium']);
}

/** The installer's own output explains a failure; the caller judges by whether a browser appeared. */
function runVisibly(command: string, args: string[]): void {
  spawnSync(command, args, { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

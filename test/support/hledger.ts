import { execFileSync } from 'node:child_process';
import { findOnPath } from '../../cli/engine/embedded/programs.ts';
import { installWithApt, isRootOnDebian } from './chromium.ts';

export const hasHledger = (): boolean => findOnPath('hledger', process.env) !== undefined;

/** Where it cannot be installed, the tests that need it are skipped. */
export function installHledger(): void {
  if (!hasHledger() && isRootOnDebian()) installWithApt('hledger');
}

/** By GL account, as hledger works them out. The revenue and expense of earlier years is under `earlier`. */
export function balancesIn(journal: string) {
  const options = { input: journal, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C.UTF-8' } } as const;
  const csv = execFileSync('hledger', ['-f', '-', 'balance', '--depth', '2', '--no-total', '-O', 'csv'], options);
  return Object.fromEntries([...csv.matchAll(/^"\w+:(\w+).*","(.*)"$/gm)].map(([, gl, amount]) => [gl, amount]));
}

export const balancesOfTrial = ({ rows }) =>
  Object.fromEntries(
    rows
      .filter(({ debit, credit }) => debit !== credit)
      .map(({ gl, debit, credit }) => [gl ?? 'earlier', credit === '0.00' ? debit : `-${credit}`]),
  );

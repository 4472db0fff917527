import { notFound } from '../../domain/problem.ts';
import type { Report } from './report.ts';
import { trialBalance } from './trial-balance.ts';

export const REPORTS: readonly Report[] = [trialBalance];

export function reportNamed(name: string): Report {
  const report = REPORTS.find((candidate) => candidate.name === name);
  if (!report) throw notFound(`report named "${name}"`);
  return report;
}

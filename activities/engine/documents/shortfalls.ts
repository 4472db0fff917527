import type { Document } from '../../../domain/engine/documents/document.ts';
import { isError, type Problem } from '../../../domain/engine/problem.ts';
import type { Forecast } from './forecast.ts';

/** The shortfalls that stop a draft being submitted, or that stopped an approved document posting. */
export function shortfallsOf(document: Document, { budgets, problems }: Forecast): Problem[] {
  const rules = new Set(['allotment_exceeded', ...budgets.map(({ control }) => control.rule)]);
  const obstacles = document.status === 'draft' ? problems : document.postingProblems;
  return obstacles.filter((found) => isError(found) && rules.has(found.code));
}

import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Body, DocumentType, Exhibit } from '../../../domain/engine/documents/document-type.ts';
import { isError, type Problem, Refusal } from '../../../domain/engine/problem.ts';
import { type Context, hooksOf, newId } from '../context.ts';
import { examine, requireOwnDepartment } from './examine.ts';
import type { RecordList } from './hooks.ts';

export interface Preview {
  /** Shown even while the rest is wrong, since they are what it must be made to agree with. */
  readonly named: readonly RecordList[];
  readonly exhibits: readonly Exhibit[];
  /** What stops it being saved. */
  readonly problems: readonly Problem[];
  /** What will have to be attached. */
  readonly evidence: readonly string[];
}

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof Refusal) return error.problems;
  throw error;
}

/** What a body that is being typed comes to so far. `documentId` is of one that the reader has been let see. */
export async function previewBody(
  context: Context,
  reader: Actor,
  type: DocumentType,
  typed: Body,
  documentId: string | undefined,
): Promise<Preview> {
  const id = documentId ?? newId();
  let named: readonly RecordList[] = [];
  try {
    named = (await hooksOf(context, type.name).recordsNamedBy?.(context, typed, id, reader)) ?? [];
    const examined = await examine(context, type, typed, id, { stage: 'entry', reader });
    if (!documentId) requireOwnDepartment(reader, examined);
    const { body, lookups, facts, problems } = examined;
    const exhibits = type.exhibits?.(body, lookups) ?? [];
    return { named, exhibits, problems: problems.filter(isError), evidence: facts.evidence ?? [] };
  } catch (error) {
    return { named, exhibits: [], problems: problemsOf(error), evidence: [] };
  }
}

import type { FastifyReply } from 'fastify';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import type { Body, DocumentType } from '../../../../domain/engine/documents/document-type.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';

export interface Form {
  readonly type: DocumentType;
  /** Absent while the document is new. */
  readonly document?: Pick<Document, 'id' | 'number' | 'status' | 'version'>;
  /** As it was typed, so any of it may be missing or wrong. */
  readonly body: Body;
  /** The id of the document that a new one was copied from. */
  readonly copyOf?: string | undefined;
}

type Line = Body['lines'][number];

/** How a type's form looks. Saving, refusals, and adding and removing lines are the same for all. */
export interface FormLayout {
  show(reply: FastifyReply, form: Form, problems: readonly Problem[], focusLine: number | null): Promise<FastifyReply>;
  /** The parts of the page that follow what is being typed. */
  preview(reply: FastifyReply, form: Form): Promise<FastifyReply>;
  /** Whether a line was left as it was offered. */
  isUnused(line: Line): boolean;
  /** The line to add after another. */
  lineAfter(line: Line | undefined): Line;
}

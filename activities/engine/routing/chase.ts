import { lockDocument } from '../../../db/engine/documents/store.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { deskTerm } from '../../../domain/engine/documents/index-terms.ts';
import { stepOf } from '../../../domain/engine/routing/authority.ts';
import type { RoutingState } from '../../../domain/engine/routing/command.ts';
import { type Moment, reminderAfter, withAdHoc, withStep } from '../../../domain/engine/routing/progress.ts';
import { requestsOf, routingStateOf, timersIn } from '../../../domain/engine/routing/requests.ts';
import { desks } from '../../../domain/engine/routing/tables.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { advance } from './advance.ts';
import { deskDetail } from './effects/turn.ts';

function remind(tx: Context, document: Document, request: string, moment: Moment): Promise<Document> {
  const step = stepOf(document, { request });
  const remindAt = reminderAfter(moment, step?.desk ?? null);
  const changes = step ? withStep(document, request, { remindAt }) : withAdHoc(document, request, { remindAt });
  const reminders = requestsOf(document).flatMap(({ id }, position) =>
    id === request ? [{ position, notice: 'reminder' as const }] : [],
  );
  const detail = { ...deskDetail(step), request, to: document.adHoc.find(({ id }) => id === request)?.to ?? null };
  return advance(tx, document, { changes, detail, keepsVersion: true }, { actor: null, action: 'remind' }, reminders);
}

/** The desk keeps it, and the desk above may now decide as well. It goes where the desk escalates today. */
function escalate(tx: Context, document: Document, request: string, moment: Moment): Promise<Document> {
  const step = stepOf(document, { request });
  const above = moment.lookups.find(desks, moment.lookups.find(desks, step?.desk ?? null)?.escalateTo ?? null);
  const routing = withStep(document, request, { escalateAt: null, escalatedTo: above?.code ?? null });
  const indexTerms = above ? unique([...document.indexTerms, deskTerm(above.code)]) : document.indexTerms;
  const detail = { ...deskDetail(step), request, toDesk: above ? { desk: above.code, deskName: above.name } : null };
  return advance(
    tx,
    document,
    { changes: { ...routing, indexTerms }, detail, keepsVersion: true },
    { actor: null, action: 'escalate' },
  );
}

/** Sends the reminders and escalations that are due by the workflow's clock. Safe to repeat. */
export function chase(context: Context, documentId: string, asOf: string): Promise<RoutingState> {
  return inTransaction(context, async (tx) => {
    let document = await lockDocument(tx.db, documentId);
    const moment = { at: asOf, lookups: await lookupsOf(tx) };
    for (const { request, does } of document ? timersIn(document).filter(({ at }) => at <= asOf) : []) {
      document &&= await (does === 'remind' ? remind : escalate)(tx, document, request, moment);
    }
    return routingStateOf(document);
  });
}

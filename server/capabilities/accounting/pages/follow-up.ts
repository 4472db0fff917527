import type { Dossier } from '../../../../db/engine/documents/dossier.ts';
import { type CashReceiptBody, cashReceipt } from '../../../../domain/capabilities/accounting/cash-receipt.ts';
import { journal } from '../../../../domain/capabilities/accounting/journal.ts';
import { journalReversal } from '../../../../domain/capabilities/accounting/journal-reversal.ts';
import { depositsMoney, returnedCheck } from '../../../../domain/capabilities/accounting/returned-check.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { DocumentParts, OpenDocument } from '../../../engine/additions.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';

/** The document that undoes a posted one, with its form filled in. */
function followUpOf(actor: Actor, lookups: Lookups, { type, status, number, body, links }: Dossier): Link | null {
  if (status !== 'posted' || !can(actor, 'documents.prepare')) return null;
  if (type === journal.name && !links.some(({ relation }) => relation === 'reverses'))
    return { label: 'Reverse', href: withQuery(`/documents/new/${journalReversal.name}`, { journal: number }) };
  if (type !== cashReceipt.name) return null;
  const { lines } = body as CashReceiptBody;
  const [first, second] = lines.flatMap((line, index) => (depositsMoney(lookups, line) ? [index + 1] : []));
  if (!first) return null;
  const given = { receipt: number, line: second ? null : first };
  return { label: returnedCheck.title, href: withQuery(`/documents/new/${returnedCheck.name}`, given) };
}

export const followUpParts = ({ actor, lookups, document }: OpenDocument): DocumentParts => ({
  followUp: followUpOf(actor, lookups, document),
});

import { activeUser } from '../../activities/engine/access/tokens.ts';
import { newId } from '../../activities/engine/context.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { act } from '../../activities/engine/routing/act.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { Refusal } from '../../domain/engine/problem.ts';
import { openOffice } from './activities.ts';

export const voucherFor = (account: string, amount: string, object = '7010', more = {}) => ({
  type: 'voucher',
  vendor: 'ACME',
  invoiceNumber: newId(),
  invoiceDate: '2026-07-01',
  description: 'Supplies',
  lines: [{ account, object, amount }],
  ...more,
});

export const receiptOf = (...lines: object[]) => ({
  type: 'cash-receipt',
  department: 'CHEM',
  description: 'Deposit',
  lines,
});

/** An office, with what tests of the controller's work need besides. */
export async function openBooks(start: string) {
  const office = await openOffice(start, true);
  const { context } = office;
  const user = (name: string) => activeUser(context, name);

  async function actAs(name: string, action, documentId: string, more = {}) {
    const { version } = await office.read(documentId);
    const command = { documentId, user: name, action, version, comment: 'So.', idempotencyKey: newId(), ...more };
    const { refusal } = await act(context, command);
    if (refusal) throw new Refusal(refusal.kind, refusal.problems);
    return office.read(documentId);
  }

  return {
    ...office,
    user,
    actAs,
    draft: async (body: Record<string, unknown>) => createDraft(context, await user('clerk'), body),
    /** What a document posted, as `GL amount`, with the fund where it is asked for. */
    linesOf: ({ entries }, withFund = false) =>
      entries
        .filter(({ kind }) => kind !== 'hold')
        .flatMap(({ lines }) => lines.map(({ fund, gl, amount }) => `${withFund ? `${fund} ` : ''}${gl} ${amount}`)),
    faults: async () => (await verifyBooks(context)).checks.filter(({ ok }) => !ok).map(({ detail }) => detail),
  };
}

export type OpenBooks = Awaited<ReturnType<typeof openBooks>>;

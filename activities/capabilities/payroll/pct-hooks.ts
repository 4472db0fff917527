import {
  deleteLinesInProcess,
  insertPayrollLines,
  type NewPayrollLine,
  readPostedPay,
} from '../../../db/capabilities/payroll/lines.ts';
import {
  claimPayroll,
  findRivalDrafts,
  findRoutingRival,
  insertObligations,
  type Payroll,
  releasePayroll,
} from '../../../db/capabilities/payroll/transfers.ts';
import { lockDocument } from '../../../db/engine/documents/store.ts';
import { negated, type Pay, referencesOfPay } from '../../../domain/capabilities/payroll/pay.ts';
import { obligationsOf, payrollFundsOf } from '../../../domain/capabilities/payroll/pct/accounting.ts';
import { type Move, movesOf } from '../../../domain/capabilities/payroll/pct/moves.ts';
import { type Derived, derivedOf, pct } from '../../../domain/capabilities/payroll/pct/pct.ts';
import { PayrollRules } from '../../../domain/capabilities/payroll/rules.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { referencesOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Body } from '../../../domain/engine/documents/document-type.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { canonicalJson } from '../../../domain/engine/history/digest.ts';
import { conflict, invalid, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf, newId } from '../../engine/context.ts';
import { closeDocument } from '../../engine/routing/close-document.ts';
import { payrollLookupsOf, postedPayOf } from './posted-pay.ts';

type PctBody = Body<typeof pct.header, typeof pct.line>;

export const MAX_SPLITS = 100;

const payrollBusy = (rival = 'Another transfer') =>
  conflict(
    'payroll_busy',
    `${rival} is already routing for this payroll.`,
    'Wait until it has posted or been stopped.',
  );

function linesOf({ source, given, received }: Move, document: Document, lookups: Lookups): NewPayrollLine[] {
  const { employee, payPeriod, payCycle, position, titleCode, earningCode, kind } = source;
  const lineOf = (pay: Pay, reduces: string | null): NewPayrollLine => ({
    id: newId(),
    completed: document.status === 'posted',
    importId: null,
    documentId: document.id,
    reduces,
    date: lookups.today,
    fiscalYear: lookups.fiscalYear,
    namedAccount: null,
    defaultedBecause: null,
    employee,
    payPeriod,
    payCycle,
    position,
    titleCode,
    earningCode,
    kind,
    ...pay,
  });
  return [lineOf(negated(given), source.id), lineOf(received, null)];
}

/** By line, the moves that an adjustment leaves alone. Tables may have changed since other desks approved them. */
function approvedMoves({ lines }: PctBody, approved: Body | undefined): (Move | undefined)[] {
  if (!approved) return [];
  const isSame = (index: number) => canonicalJson(lines[index] ?? null) === canonicalJson(approved.lines[index]);
  return derivedOf(approved).moves.map((move, index) => (isSame(index) ? move : undefined));
}

/** It was worked out before it had the payroll to itself, so another may have posted in between. */
async function requireUnmoved(tx: Context, { employee, payPeriod }: Payroll, moves: readonly Move[]): Promise<void> {
  const posted = await readPostedPay(tx.db, employee, payPeriod);
  if (moves.every(({ source }) => posted.some(({ id, gross }) => id === source.id && gross === source.gross))) return;
  throw conflict('out_of_date', 'Another transfer has just moved some of this pay.', 'Look it over and save it again.');
}

/** The first to be submitted wins. Other drafts were made from pay that it is about to change. */
async function claim(tx: Context, payroll: Payroll, { id, number, body }: Document): Promise<void> {
  if (!(await claimPayroll(tx.db, payroll, id))) throw payrollBusy();
  await requireUnmoved(tx, payroll, derivedOf(body).moves);
  for (const rivalId of await findRivalDrafts(tx.db, payroll, id)) {
    const rival = await lockDocument(tx.db, rivalId);
    if (rival?.status === 'draft')
      await closeDocument(tx, rival, `${number} was submitted first for the same payroll.`);
  }
}

export const pctHooks: DocumentHooks = {
  async derive(context, given, documentId, reader, approved) {
    const body = given as PctBody;
    const { employee, lines } = body;
    if (lines.length > MAX_SPLITS)
      throw invalid('too_many_lines', 'lines', `A transfer can have ${MAX_SPLITS} lines.`, 'Split it in two.');
    const { payPeriod, posted } = await postedPayOf(context, reader, employee, body.payPeriod);
    if (payPeriod === null || posted.length === 0) {
      const message = `No pay that you may see is posted for this employee${body.payPeriod ? ` for the period ending ${formatDate(body.payPeriod)}` : ''}.`;
      throw invalid('no_posted_pay', 'payPeriod', message, 'Only posted payroll can be moved.');
    }
    const rival = await findRoutingRival(context.db, { employee, payPeriod }, documentId);
    if (rival) throw payrollBusy(rival);

    const lookups = await payrollLookupsOf(context, [...referencesOf(pct, body), ...posted.flatMap(referencesOfPay)]);
    const { fiscalYear } = lookups;
    const { moves, problems } = movesOf(
      new PayrollRules(lookups, fiscalYear),
      posted,
      lines,
      approvedMoves(body, approved),
    );
    refuseErrors(problems);
    const derived: Derived = { fiscalYear, payPeriod, moves, funds: payrollFundsOf(lookups, moves) };
    const numbered = lines.map((line, index) => ({ ...line, line: moves[index]?.source.line }));
    return withDerived({ ...body, payPeriod, lines: numbered }, derived);
  },

  rivalKeyOf: (body) => `payroll of ${(body as PctBody).employee} for ${derivedOf(body).payPeriod}`,

  async onChange(tx, before, after) {
    const { payPeriod, moves } = derivedOf(after.body);
    if (before.status === 'routing') {
      await deleteLinesInProcess(tx.db, after.id);
      await releasePayroll(tx.db, after.id);
    }
    if (after.status !== 'routing' && after.status !== 'posted') return;
    if (after.status === 'routing') await claim(tx, { employee: (after.body as PctBody).employee, payPeriod }, after);
    const lookups = await lookupsOf(tx, referencesOf(pct, after.body));
    await insertPayrollLines(
      tx.db,
      moves.flatMap((move) => linesOf(move, after, lookups)),
    );
    if (after.status === 'posted')
      await insertObligations(tx.db, after.id, lookups.today, obligationsOf(lookups, moves));
  },
};

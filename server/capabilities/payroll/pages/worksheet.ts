import type { FastifyReply } from 'fastify';
import { postedPayOf } from '../../../../activities/capabilities/payroll/posted-pay.ts';
import { previewTransfer } from '../../../../activities/capabilities/payroll/preview-transfer.ts';
import { lookupsOf, newId } from '../../../../activities/engine/context.ts';
import { readPayPeriods } from '../../../../db/capabilities/payroll/lines.ts';
import { findRoutingRival } from '../../../../db/capabilities/payroll/transfers.ts';
import { employees } from '../../../../domain/capabilities/payees/employees.ts';
import { payrollMembers } from '../../../../domain/capabilities/payroll/benefit-tables.ts';
import { EARNING_KINDS } from '../../../../domain/capabilities/payroll/earning-tables.ts';
import { referencesOfPay } from '../../../../domain/capabilities/payroll/pay.ts';
import { figuresOf, pct } from '../../../../domain/capabilities/payroll/pct/pct.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { formatDate, isCalendarDate } from '../../../../domain/engine/calendar.ts';
import { fieldReferencesOf } from '../../../../domain/engine/documents/body.ts';
import { choice, isBlank, referencesIn } from '../../../../domain/engine/fields.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { money } from '../../../../domain/engine/money.ts';
import { type Problem, problem } from '../../../../domain/engine/problem.ts';
import { labelOf } from '../../../../domain/engine/tables/row.ts';
import type { Form, FormLayout } from '../../../engine/pages/documents/form-layout.ts';
import { pageOf } from '../../../engine/pages/documents/plain-layout.ts';
import { budgetViewOf } from '../../../engine/pages/documents/view.ts';
import { controlsOf, errorsOf } from '../../../engine/pages/kit/forms.ts';
import { render, renderPart } from '../../../engine/pages/kit/render.ts';

const { employee: employeeField, description, justification, note } = pct.header;
const { account, percent, amount, project, task } = pct.line;

function payrollIn({ body }: Form) {
  const period = String(body.payPeriod ?? '');
  return { employee: String(body.employee ?? ''), period: isCalendarDate(period) ? period : null };
}

/** For each line of the form, what follows from it; and what they all do to each budget. */
async function outcomeOf({ request: { actor }, server }: FastifyReply, form: Form) {
  const { employee, period } = payrollIn(form);
  const { lookups, moves, problems, budgets } = await previewTransfer(
    server.services.context,
    actor,
    employee,
    period,
    form.body.lines,
  );
  return {
    follows: form.body.lines.map((_, place) => {
      const received = moves.get(place)?.received;
      return {
        place,
        problem: problems.get(place)?.message,
        aa: received?.aa,
        figures: received ? figuresOf(received) : [],
      };
    }),
    budgets: budgets.map((effect) => budgetViewOf(actor, lookups, effect)),
  };
}

/** The first step: whose pay, and which period. */
async function pickerOf(reply: FastifyReply, form: Form) {
  const { context } = reply.server.services;
  const { actor } = reply.request;
  requirePermission(actor, 'pay.read', 'see pay');
  const { employee, period } = payrollIn(form);
  const lookups = await lookupsOf(context, referencesIn(pct.header, form.body));
  const periods = await readPayPeriods(context.db, employee);
  // A period that was chosen for another employee gives way to this one's latest.
  const { payPeriod, posted } = await postedPayOf(
    context,
    actor,
    employee,
    periods.find((one) => one === period) ?? null,
  );
  const person = lookups.find(employees, employee);
  const unknown =
    employee && !person
      ? [problem('unknown_code', 'employee', `There is no employee "${employee}".`, 'Choose one from the list.')]
      : [];
  const periodField = choice('Pay period ending', Object.fromEntries(periods.map((one) => [one, formatDate(one)])));
  const fields = { employee: employeeField, ...(periods.length > 0 && { payPeriod: periodField }) };
  return { person, payPeriod, posted, unknown, picker: controlsOf(fields, { employee, payPeriod }, unknown, lookups) };
}

async function show(reply: FastifyReply, given: Form, problems: readonly Problem[], focusLine: number | null) {
  const { context } = reply.server.services;
  const { person, payPeriod, posted, unknown, picker } = await pickerOf(reply, given);
  const page = {
    ...pageOf(given, problems, focusLine),
    errors: errorsOf([...unknown, ...problems]),
    person,
    payPeriod,
    picker,
  };
  const movable = posted.filter((pay) => money(pay.gross).greaterThan(0));
  const rival =
    person &&
    payPeriod &&
    (await findRoutingRival(context.db, { employee: person.code, payPeriod }, given.document?.id ?? newId()));
  if (movable.length === 0 || rival)
    return render(reply, 'capabilities/payroll/worksheet', { ...page, rival, sources: [] });

  // Every posted line offers a split. What an office set is not the preparer's to send back.
  const own = given.body.lines.map((line) => ({ ...line, aa: null, object: null }) as typeof line);
  const offered = movable
    .filter((pay) => !own.some(({ line }) => Number(line) === pay.line))
    .map((pay) => ({ from: pay.account, line: pay.line }));
  const lines = [...own, ...offered];
  const form = { ...given, body: { ...given.body, payPeriod, lines } };
  const lookups = await lookupsOf(context, [...fieldReferencesOf(pct, form.body), ...movable.flatMap(referencesOfPay)]);
  const usesProjects =
    lookups.all(payrollMembers).some((member) => member.needsProject) || own.some((line) => line.project);
  const fields = { account, percent, amount, ...(usesProjects && { project, task }) };
  return render(reply, 'capabilities/payroll/worksheet', {
    ...page,
    ...(await outcomeOf(reply, form)),
    rival: null,
    header: controlsOf({ description, justification, note }, form.body, problems, lookups),
    sources: movable.map((pay) => ({
      ...pay,
      name: labelOf(lookups.get(accounts, pay.account)),
      kindName: EARNING_KINDS[pay.kind],
      figures: figuresOf(pay),
      splits: lines.flatMap((line, place) =>
        Number(line.line) === pay.line
          ? [{ place, controls: controlsOf(fields, line, problems, lookups, `lines.${place}.`) }]
          : [],
      ),
    })),
  });
}

/** A payroll cost transfer is entered against the posted lines that it splits. */
export const worksheetLayout: FormLayout = {
  show,
  preview: async (reply, form) =>
    renderPart(reply, 'capabilities/payroll/worksheet-preview', await outcomeOf(reply, form)),
  isUnused: (line) => [line.account, line.percent, line.amount].every(isBlank),
  lineAfter: (line) => ({ from: line?.from, line: line?.line }),
};

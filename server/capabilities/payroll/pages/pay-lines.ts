import type { FastifyInstance } from 'fastify';
import {
  findDefaultedPay,
  findPayLines,
  readEmployeePay,
} from '../../../../activities/capabilities/payroll/read-pay.ts';
import {
  DEFAULTED_FILTER,
  PAY_LINE_FILTER,
  PERIOD_FILTER,
} from '../../../../domain/capabilities/payroll/pay-line-filter.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { queryOf } from '../../../engine/pages/kit/forms.ts';
import { sendList } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { employeeViewOf } from './employee.ts';
import { PAYROLL_TRAIL } from './pages.ts';
import { defaultedColumns, lineColumns } from './pay-line-columns.ts';

export function payLinePages(app: FastifyInstance, { context }: Services): void {
  app.get('/payroll/lines', ({ actor }, reply) =>
    sendList(reply, {
      title: 'Payroll lines',
      lead: 'Whose pay is on which account. A transfer’s lines are in process until it posts.',
      trail: PAYROLL_TRAIL,
      filter: PAY_LINE_FILTER,
      mainFilters: 2,
      columns: lineColumns(actor),
      defaultSort: '-posted',
      empty: { title: 'No pay to show', text: 'Lines appear when a payroll is imported for your departments.' },
      fetch: (filter, request) => findPayLines(context, actor, filter, request),
    }),
  );

  app.get('/payroll/defaulted', ({ actor }, reply) =>
    sendList(reply, {
      title: 'Pay on default accounts',
      lead: 'The account in the pay file could not be charged. A preparer moves the pay with a transfer.',
      trail: PAYROLL_TRAIL,
      filter: DEFAULTED_FILTER,
      mainFilters: 1,
      columns: defaultedColumns(actor),
      defaultSort: 'payPeriod',
      empty: { title: 'Nothing to move', text: 'No pay that you may see is on a default account.' },
      fetch: (filter, request) => findDefaultedPay(context, actor, filter, request),
    }),
  );

  app.get<{ Params: { code: string } }>('/payroll/employees/:code', async (request, reply) => {
    const { payPeriod } = requireValues(PERIOD_FILTER, { payPeriod: queryOf(request).payPeriod });
    const pay = await readEmployeePay(context, request.actor, request.params.code, payPeriod);
    return render(reply, 'capabilities/payroll/employee', employeeViewOf(pay, request.actor));
  });
}

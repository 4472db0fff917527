import { z } from 'zod';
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
import {
  type Api,
  amountSchema,
  inputOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Payroll'];

const optionalText = z.string().nullable();

const fundingSchema = z.object({
  member: z.string(),
  account: z.string(),
  object: z.string(),
  bank: z.string(),
  isState: z.boolean(),
});

const paySchema = fundingSchema.extend({
  id: z.string(),
  employee: z.string(),
  payPeriod: z.string(),
  payCycle: z.string(),
  position: optionalText,
  titleCode: optionalText,
  earningCode: z.string(),
  kind: z.string(),
  aa: z.string(),
  project: optionalText,
  task: optionalText,
  gross: amountSchema,
  covered: amountSchema,
  benefits: listOf(
    fundingSchema.extend({ benefit: z.string(), chargeCode: z.int(), cost: amountSchema, charged: amountSchema }),
  ),
});

const payLineSchema = paySchema.extend({
  status: z.enum(['completed', 'in-process']),
  date: z.string(),
  fiscalYear: z.int(),
  employeeName: z.string(),
  benefitsCharged: amountSchema,
  remaining: amountSchema.nullable().describe('The gross less completed transfers, on a line that can be moved.'),
  reduces: optionalText.describe('The line that this one moves pay off.'),
  importId: optionalText,
  documentId: optionalText,
  documentNumber: optionalText,
  movingDocumentId: optionalText.describe('The transfer that is routing to move some of this line.'),
  namedAccount: optionalText.describe('On a default account: the account that could not be charged.'),
  defaultedBecause: optionalText,
});

const employeePaySchema = z.object({
  employee: z.object({ code: z.string(), name: z.string() }),
  periods: listOf(z.object({ payPeriod: z.string(), gross: amountSchema, benefitsCharged: amountSchema })),
  payPeriod: optionalText,
  lines: listOf(payLineSchema),
  remaining: listOf(paySchema.extend({ line: z.int().describe('The number by which a transfer names it.') })),
});

export function payLineRoutes(app: Api, { context }: Services): void {
  const lists = [
    { path: '/payroll/lines', summary: 'List payroll lines', filter: PAY_LINE_FILTER, find: findPayLines },
    {
      path: '/payroll/defaulted',
      summary: 'List the pay that is still on a default account',
      filter: DEFAULTED_FILTER,
      find: findDefaultedPay,
    },
  ];
  for (const { path, summary, filter, find } of lists) {
    app.get(
      path,
      { schema: { tags, summary, querystring: listQueryOf(filter), response: { 200: pageSchemaOf(payLineSchema) } } },
      async ({ actor, query }) => {
        const { items, next } = await find(context, actor, ...readListQuery(filter, query));
        return { items: items.map((line) => payLineSchema.parse(line)), next };
      },
    );
  }

  app.get(
    '/payroll/employees/:code',
    {
      schema: {
        tags,
        summary: 'An employee’s pay periods, and the lines of the latest unless another is named',
        params: z.object({ code: z.string() }),
        querystring: inputOf(PERIOD_FILTER),
        response: { 200: employeePaySchema },
      },
    },
    async ({ actor, params, query }) => {
      const { payPeriod } = requireValues(PERIOD_FILTER, query);
      return employeePaySchema.parse(await readEmployeePay(context, actor, params.code, payPeriod));
    },
  );
}

import { vendors } from '../../../domain/capabilities/payees/vendors.ts';
import { groupBy, unique } from '../../../domain/engine/collections.ts';
import { date, optional, reference, text } from '../../../domain/engine/fields.ts';
import { invalid, type Problem, Refusal } from '../../../domain/engine/problem.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import { inTransaction, lookupsOf } from '../../engine/context.ts';
import { writeDraft } from '../../engine/documents/create-draft.ts';
import { CHARGE_FIELDS, ChargeResolver } from '../../engine/imports/charges.ts';
import { allRows, defineImport, type ImportRow, type ImportRun } from '../../engine/imports/import-kind.ts';
import { applyAction } from '../../engine/routing/act.ts';

const fields = {
  number: optional(
    text('Voucher number', 60, {
      hint: 'Rows that share it form one voucher.',
      aliases: ['voucher', 'transaction number', 'document number', 'reference'],
    }),
  ),
  vendor: reference('Vendor', 'vendors', { aliases: ['vendor name', 'supplier', 'supplier name', 'payee'] }),
  invoiceNumber: optional(
    text('Invoice number', 60, { hint: 'If blank, the voucher number.', aliases: ['invoice', 'invoice no'] }),
  ),
  invoiceDate: date('Invoice date', { aliases: ['date', 'date of payment', 'payment date'] }),
  ...CHARGE_FIELDS,
  description: optional(text('Description', 500, { aliases: ['memo', 'details', 'purpose'] })),
};

type Run = ImportRun<typeof fields>;
type Rows = readonly [ImportRow<typeof fields>, ...ImportRow<typeof fields>[]];

async function lineOf({ codes }: Run, resolver: ChargeResolver, { values }: Rows[0], first: Rows[0]) {
  if ((values.number ?? values.invoiceNumber) === null) {
    throw invalid('required', 'number', 'The row has no voucher number and no invoice number.', 'Give it one.');
  }
  const vendorOf = async (name: string) =>
    (await codes.resolve(vendors, name, { field: 'vendor', otherwise: () => ({}) })).code;
  const vendor = await vendorOf(values.vendor);
  const agrees = {
    vendor: values.vendor === first.values.vendor || vendor === (await vendorOf(first.values.vendor)),
    invoiceDate: values.invoiceDate === first.values.invoiceDate,
    invoiceNumber: values.invoiceNumber === first.values.invoiceNumber,
  };
  for (const field of ['vendor', 'invoiceDate', 'invoiceNumber'] as const) {
    if (agrees[field]) continue;
    const message = `${fields[field].label} differs from row ${first.row}, which is on the same voucher.`;
    throw invalid('voucher_rows_differ', field, message, 'Make them agree, or give this row a number of its own.');
  }
  return {
    vendor,
    line: { ...(await resolver.resolve(values)), description: values.description, amount: values.amount },
  };
}

/** Nothing, if any of its rows is wrong: a voucher is never loaded in part. */
async function voucherOf(run: Run, resolver: ChargeResolver, rows: Rows) {
  const [first] = rows;
  if (!rows.every((row) => row.sound)) return undefined;
  const resolved = [];
  for (const row of rows) resolved.push(await run.tally.attempt(row.row, () => lineOf(run, resolver, row, first)));
  if (resolved.includes(undefined)) return undefined;
  const purposes = unique(rows.flatMap(({ values }) => values.description ?? []));
  const invoiceNumber = first.values.invoiceNumber ?? first.values.number;
  return {
    type: 'voucher',
    vendor: resolved[0]?.vendor,
    invoiceNumber,
    invoiceDate: first.values.invoiceDate,
    description: (listed(purposes, 2) || `Invoice ${invoiceNumber}`).slice(0, 500),
    lines: resolved.map((one) => one?.line),
  };
}

/** Puts each of a voucher's problems on the row that it came from. */
function reportOnRows({ tally }: Run, rows: Rows, problems: readonly Problem[]): void {
  for (const found of problems) {
    const [, index = '0', field = found.field] = /^lines\.(\d+)\.(\w+)$/.exec(found.field ?? '') ?? [];
    tally.report((rows[Number(index)] ?? rows[0]).row, [{ ...found, field }]);
  }
}

async function enter(run: Run, rows: Rows, input: Record<string, unknown>): Promise<void> {
  const { actor, importId, options } = run;
  try {
    const { warnings } = await inTransaction(run.tx, async (tx) => {
      const number = run.isPreview ? `row ${rows[0].row} of this file` : undefined;
      const draft = await writeDraft(tx, actor, input, { importId, number });
      return options.submit ? applyAction(tx, actor, draft, { action: 'submit', comment: null }) : draft;
    });
    reportOnRows(run, rows, warnings);
    run.tally.loaded(rows.length, 1);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reportOnRows(run, rows, error.problems);
  }
}

export const voucherImport = defineImport({
  name: 'vouchers',
  title: 'Vouchers',
  description: 'Makes a voucher of each group of rows. They route and post like any other.',
  permission: 'documents.prepare',
  fields,
  offers: ['createMissing', 'submit', 'skipInvalid'],
  maxRows: 50_000,

  async load(run) {
    const resolver = new ChargeResolver(run.codes, await lookupsOf(run.tx), 'none');
    const groups = groupBy(
      await allRows(run),
      ({ values }) => values.number ?? JSON.stringify([values.vendor, values.invoiceNumber]),
    );
    const vouchers = [];
    for (const rows of groups.values()) vouchers.push({ rows, input: await voucherOf(run, resolver, rows) });
    await run.codes.save();
    for (const { rows, input } of vouchers) if (input) await enter(run, rows, input);
    run.tally.effects.push(counted(run.tally.created, run.options.submit ? 'submitted voucher' : 'draft voucher'));
    resolver.disclose(run.tally);
  },
});

import { buffer } from 'node:stream/consumers';
import type { Upload } from '../../../../activities/engine/upload.ts';
import { type CalendarDate, formatDate } from '../../../../domain/engine/calendar.ts';
import { type Amount, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { Grid } from '../../../../domain/engine/reports/grid.ts';
import { writeGrid } from '../../../../formats/engine/grid/write-grid.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import { INSTITUTION_NAME } from '../../../demo/organization.ts';
import { type VendorCode, vendorName } from '../../payees/demo/vendors.ts';

export interface InvoiceLine {
  readonly account: AccountCode;
  readonly object: string;
  readonly amount: Amount;
  readonly description?: string | undefined;
}

/** A voucher's body. */
export interface Invoice {
  readonly vendor: VendorCode;
  readonly invoiceNumber: string;
  readonly invoiceDate: CalendarDate;
  readonly description: string;
  readonly lines: readonly [InvoiceLine, ...InvoiceLine[]];
}

/** The vendor's own page, for the preparer to attach. */
export async function invoicePdf({ vendor, invoiceNumber, invoiceDate, description, lines }: Invoice): Promise<Upload> {
  const total = toAmount(totalAmount(lines));
  const grid: Grid = {
    title: `${vendorName(vendor)}: invoice ${invoiceNumber}`,
    subtitle: `Billed to ${INSTITUTION_NAME} on ${formatDate(invoiceDate)}. Due in 30 days.`,
    columns: [
      { name: 'item', label: 'Item', type: 'text' },
      { name: 'amount', label: 'Amount', type: 'amount' },
    ],
    rows: [
      ...lines.map((line) => ({ cells: { item: line.description ?? description, amount: line.amount } })),
      { cells: { item: 'Total due', amount: total }, emphasis: 'total' },
    ],
  };
  return { name: `invoice-${invoiceNumber}.pdf`, content: await buffer(writeGrid(grid, 'pdf')) };
}

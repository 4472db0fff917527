import { columnsOf } from '../../activities/engine/imports/load-file.ts';

// Bank files written for the tests, with their control totals worked out here.

export const OUR_ACCOUNT = '9900112233';
const OUR_PREFIX = '07640125';

const centsOf = (amount: string) => Math.round(Math.abs(Number(amount)) * 100);
const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

export interface Transaction {
  amount: string;
  check?: number;
  id?: string;
  text?: string;
}

export function bai2(date: string, transactions: Transaction[], account = OUR_ACCOUNT): string {
  const day = date.slice(2).replaceAll('-', '');
  const sum = total(transactions.map(({ amount }) => centsOf(amount)));
  const details = transactions.map(
    ({ amount, check, id = '', text = '' }) =>
      `16,${check ? 475 : amount.startsWith('-') ? 455 : 301},${centsOf(amount)},0,${id},${check ?? ''},${text}/`,
  );
  const count = details.length;
  return [
    `01,076401251,LAKESIDE,${day},0600,1,,,2/`,
    `02,LAKESIDE,076401251,1,${day},,USD,2/`,
    `03,${account},USD,010,0,,/`,
    ...details,
    `49,${sum},${count + 2}/`,
    `98,${sum},1,${count + 4}/`,
    `99,${sum},1,${count + 6}/`,
  ].join('\r\n');
}

export function ofx(date: string, transactions: Transaction[], { xml = false } = {}): string {
  const leaf = (name: string, value: unknown = '') => `<${name}>${value}${xml ? `</${name}>` : ''}\n`;
  const listed = transactions.map(
    ({ amount, check, id = '', text }) =>
      `<STMTTRN>${leaf('TRNTYPE', 'OTHER')}${leaf('DTPOSTED', `${date.replaceAll('-', '')}120000[-5:EST]`)}${leaf('TRNAMT', amount)}${leaf('FITID', id)}${leaf('CHECKNUM', check)}${leaf('NAME', text)}</STMTTRN>\n`,
  );
  const header = xml
    ? '<?xml version="1.0"?>\n<?OFX OFXHEADER="200" VERSION="220"?>\n'
    : 'OFXHEADER:100\nDATA:OFXSGML\n\n';
  return `${header}<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS>${leaf('CURDEF', 'USD')}<BANKACCTFROM>${leaf('ACCTID', OUR_ACCOUNT)}</BANKACCTFROM><BANKTRANLIST>\n${listed.join('')}</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>`;
}

export interface Notice {
  code: string;
  trace: string;
  account: string;
  amount?: string;
  corrected?: string;
}

export const traceOf = (number: number): string => OUR_PREFIX + String(number).padStart(7, '0');

export function nacha(notices: Notice[], time = '0600'): string {
  const digits = (value: number, width: number) => String(value).padStart(width, '0');
  const entries = notices.flatMap(({ code, trace, account, amount = '0', corrected = '' }, index) => {
    const own = `12345678${digits(index + 1, 7)}`;
    return [
      `621076401251${account.padEnd(17)}${digits(centsOf(amount), 10)}${''.padEnd(15)}${'A PAYEE'.padEnd(24)}1${own}`,
      `79${code.startsWith('R') ? 9 : 8}${code}${trace}      12345678${corrected.padEnd(44)}${own}`,
    ];
  });
  const credits = total(notices.map(({ amount = '0' }) => centsOf(amount)));
  const sums = digits(notices.length * Number(OUR_PREFIX), 10) + digits(0, 12) + digits(credits, 12);
  const blocks = Math.ceil((entries.length + 4) / 10);
  const records = [
    `101 076401251 123456780261102${time}A094101`,
    '5220LAKESIDE UNIV',
    ...entries,
    `8220${digits(entries.length, 6)}${sums}`,
    `9000001${digits(blocks, 6)}${digits(entries.length, 8)}${sums}`,
  ];
  return Array.from({ length: blocks * 10 }, (_, index) => records[index]?.padEnd(94) ?? '9'.repeat(94)).join('\n');
}

/** Reads a file as its kind of import does. */
export async function readAs(kind, content: string | Uint8Array, options: object = {}) {
  const reading = await kind.format.read(Buffer.from(content), columnsOf(kind), { today: '2026-11-02', ...options });
  const records = [];
  for await (const record of reading.records()) records.push(record);
  const problems = [...reading.problems, ...records.flatMap((record) => record.problems)];
  return { ...reading, problems, codes: problems.map(({ code }) => code), values: records.map(({ values }) => values) };
}

import { Readable } from 'node:stream';
import type { JournalEntry, JournalLine } from '../../domain/engine/reports/journal.ts';

// hledger knows an account's type by these first parts of its name.
const ROOTS = {
  asset: 'assets',
  liability: 'liabilities',
  'fund-balance': 'equity',
  revenue: 'revenues',
  expense: 'expenses',
  budgetary: 'budget',
};

const CHUNK_LENGTH = 64 * 1024;

/** A line break would end an entry, a semicolon start a comment, and two spaces end an account's name. */
const plain = (text: string): string => text.replaceAll(';', ',').replace(/\s+/g, ' ').trim();

function accountOf({ gl, member, fund, account, object }: JournalLine): string {
  const head = gl ? `${ROOTS[gl.type]}:${gl.code} ${plain(gl.name).replaceAll(':', ',')}` : 'equity:earlier years';
  return [head, member, fund, account, object].filter((part) => part !== null).join(':');
}

function textOf({ number, date, description, document, closesYear, lines }: JournalEntry): string {
  const tags = [document && `document: ${document}`, closesYear && 'closing:'].filter(Boolean).join(', ');
  // With a code before it, a description that starts with * or ( is not taken for a mark or a code.
  const head = `${date} (${number ?? 'none'}) ${plain(description)}${tags && `  ; ${tags}`}`;
  return `${head}\n${lines.map((line) => `    ${accountOf(line)}  ${line.amount}\n`).join('')}\n`;
}

export function writeHledger(entries: AsyncIterable<JournalEntry>): Readable {
  async function* chunks() {
    let chunk = '';
    for await (const entry of entries) {
      chunk += textOf(entry);
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  return Readable.from(chunks(), { objectMode: false });
}

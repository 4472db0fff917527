import {
  changeBankLines,
  deleteUnclaimedLines,
  insertBankLines,
  lockBankLines,
  readKnownLines,
} from '../../../../db/capabilities/payables/payments/bank.ts';
import { plainNumber, STATEMENT_FIELDS } from '../../../../domain/capabilities/payables/payments/bank-files.ts';
import {
  CURRENCY,
  type KnownLine,
  pairWithKnown,
} from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { isAlarming } from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import { groupBy, inBatches, unique } from '../../../../domain/engine/collections.ts';
import { sha256 } from '../../../../domain/engine/history/digest.ts';
import { maskNumbers, maskSecret } from '../../../../domain/engine/imports/masking.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { invalid, warning } from '../../../../domain/engine/problem.ts';
import { labelOf } from '../../../../domain/engine/tables/row.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { MAX_BANK_FILE_BYTES } from '../../../../formats/capabilities/payables/bank/read-fixed-format.ts';
import { readStatement } from '../../../../formats/capabilities/payables/bank/read-statement.ts';
import { MEGABYTE } from '../../../../formats/engine/spreadsheet/limits.ts';
import { sealBytes, unseal } from '../../../engine/access/vault.ts';
import { newId } from '../../../engine/context.ts';
import { allRows, defineImport, type ImportRow, type ImportRun } from '../../../engine/imports/import-kind.ts';
import { type Match, saveMatches } from './match-bank-lines.ts';
import { reconcilerFor } from './read-bank-lines.ts';

const LINES_PER_INSERT = 5000;

type Run = ImportRun<typeof STATEMENT_FIELDS>;
type Row = ImportRow<typeof STATEMENT_FIELDS>;

/** Its text is still whole, for matching. */
type Incoming = KnownLine & { readonly row: number };

const accountOf = ({ values }: Row): string => plainNumber(values.accountNumber ?? '');

/** Which of our banks the rows of one account belong to. `inFile` is every account that the file has. */
async function bankOf({ tx, codes, tally }: Run, rows: readonly [Row, ...Row[]], inFile: ReadonlySet<string>) {
  const { accountNumber, bank: name } = rows[0].values;
  const numberAt = (bank: { accountNumber: string | null }) =>
    bank.accountNumber && plainNumber(unseal(tx, 'bank-account', bank.accountNumber));
  const owners = (await codes.indexOf(banks)).rows.filter((bank) => numberAt(bank) === accountOf(rows[0]));
  const named = name === null ? undefined : await codes.resolve(banks, name, { field: 'bank' });
  const account = `Account ${maskSecret(accountNumber ?? '')}`;
  const [owner, rival] = owners;
  // Naming a bank that has its own part of the file says nothing about the other parts.
  const applies = named && (owners.includes(named) || !accountNumber || !inFile.has(numberAt(named) || '-'));
  if (applies) {
    if (owner && !owners.includes(named))
      throw invalid(
        'other_bank',
        'bank',
        `${account} is ${labelOf(owner)}, not ${labelOf(named)}.`,
        'Leave the bank out.',
      );
    if (accountNumber && !owner) {
      const message = `${account} is not the number on file for ${labelOf(named)}, but is taken as that bank’s.`;
      tally.report(null, [warning('account_differs', null, message, 'Make sure that this is the right statement.')]);
    }
    return named.code;
  }
  if (owner && !rival) return owner.code;
  const cause = accountNumber
    ? `${account} is ${rival ? 'more than one' : 'none'} of our banks’`
    : 'The file names no account';
  const message = `${cause}, so its ${counted(rows.length, 'line is', 'lines are')} kept unmatched.`;
  tally.report(null, [warning('unknown_account', null, message, 'If it is ours, name the bank (--set bank=CODE).')]);
  return null;
}

function linesOf({ tx, importId, format }: Run, bank: string | null, rows: readonly [Row, ...Row[]]): Incoming[] {
  const digestOf = (value: unknown) => sha256(sealBytes(tx, 'bank-line', Buffer.from(JSON.stringify(value))));
  const accountDigest = digestOf(accountOf(rows[0]));
  return rows.map(({ row, values }) => {
    const { date, amount, checkNumber, reference, description, transactionId, accountNumber, currency } = values;
    const hasId = /[^0]/.test(transactionId ?? '');
    return {
      id: newId(),
      importId: importId ?? null,
      row,
      bank,
      date,
      reference,
      description,
      format,
      account: accountNumber && maskSecret(accountNumber),
      accountDigest,
      status: 'unmatched',
      reason: null,
      amount: amount ?? '0.00',
      currency: currency?.toUpperCase().replace(/^(US)?\$$/, CURRENCY) ?? CURRENCY,
      checkNumber: checkNumber === null ? null : Number(checkNumber),
      digest: digestOf(hasId ? [checkNumber, transactionId] : [checkNumber, reference, description?.toUpperCase()]),
    };
  });
}

const asStored = (line: Incoming): KnownLine => ({
  ...line,
  reference: line.reference && maskNumbers(line.reference),
  description: line.description && maskNumbers(line.description),
});

/** Stores the lines that are new, and returns them with any that only now have their bank. */
async function keepNew({ tx }: Run, lines: readonly [Incoming, ...Incoming[]]) {
  const [{ bank }] = lines;
  const dates = unique(lines.map(({ date }) => date));
  const accountDigests = unique(lines.map(({ accountDigest }) => accountDigest));
  const ofAccount = await readKnownLines(tx.db, { accountDigests }, dates);
  const known = pairWithKnown(lines, bank === null ? ofAccount : await readKnownLines(tx.db, { bank }, dates));
  const unclaimed = pairWithKnown(lines, bank === null ? [] : ofAccount.filter((line) => line.bank === null));
  const added = lines.filter((line) => !known.has(line) && !unclaimed.has(line));
  for (const batch of inBatches(added, LINES_PER_INSERT)) await insertBankLines(tx.db, batch.map(asStored));
  if (bank === null) return { added, claimed: [] };

  const claimed = [...unclaimed].flatMap(([line, { id, status }]) =>
    known.has(line) ? [] : [{ ...line, id, status }],
  );
  await changeBankLines(
    tx.db,
    claimed.map(({ id }) => id),
    { bank },
  );
  // Those still without a bank are ones that it has already had from another file.
  await deleteUnclaimedLines(
    tx.db,
    [...unclaimed.values()].map(({ id }) => id),
  );
  return { added, claimed };
}

async function matchesOf({ tx, tally }: Run, bank: string, lines: readonly Incoming[]): Promise<Match[]> {
  const reconciler = await reconcilerFor(tx, bank, lines, { lock: true });
  const matches: Match[] = [];
  // By date, so that of a check cashed twice it is the second that stands out.
  for (const line of lines.toSorted((a, b) => a.date.localeCompare(b.date) || a.row - b.row)) {
    const {
      cause,
      message,
      suggestions: [item],
    } = reconciler.judge(line);
    if (cause === 'fits' && item) {
      reconciler.take(item, line.date);
      matches.push({ line, payments: item.payments });
    } else if (isAlarming(cause) || cause === 'ambiguous' || cause === 'currency')
      tally.report(line.row, [warning(cause, null, message, 'It is left unmatched.')]);
  }
  return matches;
}

async function readLines(run: Run): Promise<Incoming[]> {
  const rows = (await allRows(run)).filter(({ sound }) => sound);
  const inFile = new Set(rows.map(accountOf));
  const parts = [];
  for (const own of groupBy(rows, (row) => JSON.stringify([accountOf(row), row.values.bank])).values())
    parts.push(linesOf(run, await bankOf(run, own, inFile), own));
  return parts.flat();
}

export const statementImport = defineImport({
  name: 'bank-statement',
  title: 'Bank statement',
  description: 'Clears the payments that the bank has paid. Statements may overlap.',
  permission: 'payments.run',
  fields: STATEMENT_FIELDS,
  format: {
    name: 'BAI2, OFX, CSV or XLSX',
    hint: `Just as the bank sent it. BAI2 and OFX can be up to ${MAX_BANK_FILE_BYTES / MEGABYTE} MB.`,
    readsTables: true,
    read: readStatement,
  },
  settable: ['bank'],
  loadsOncePer: 'bank',
  offers: ['skipInvalid'],
  maxRows: 100_000,

  async load(run) {
    const { tx, actor, tally } = run;
    const lines = await readLines(run);
    await lockBankLines(tx.db);
    const count = { claimed: 0, unmatched: 0, cleared: 0 };
    for (const own of groupBy(lines, ({ bank, accountDigest }) => JSON.stringify(bank ?? [accountDigest])).values()) {
      const [{ bank }] = own;
      const { added, claimed } = await keepNew(run, own);
      const open = [...added, ...claimed].filter(({ status }) => status === 'unmatched');
      const matches = bank === null || open.length === 0 ? [] : await matchesOf(run, bank, open);
      await saveMatches(tx, actor.user, matches, 'import');
      tally.loaded(own.length, added.length);
      count.claimed += claimed.length;
      const matched = new Set(matches.map(({ line }) => line));
      count.unmatched += added.filter((line) => !matched.has(line)).length;
      count.cleared += matches.flatMap(({ payments }) => payments).filter(({ status }) => status === 'issued').length;
    }
    const rest = count.unmatched > 0 ? ` (${count.unmatched.toLocaleString('en-US')} not matched)` : '';
    tally.effects.push(counted(tally.created, 'new transaction') + rest);
    tally.effect(
      lines.length - tally.created - count.claimed,
      'transaction already known',
      'transactions already known',
    );
    tally.effect(count.claimed, 'earlier transaction given its bank', 'earlier transactions given their bank');
    tally.effect(count.cleared, 'cleared payment');
  },
});

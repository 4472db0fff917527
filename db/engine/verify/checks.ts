import { checkChain } from './chain.ts';
import { checkHoldsReleased, checkPostedOnce, checkSomeoneCanAct } from './documents.ts';
import { checkDues } from './dues.ts';
import { checkFiles } from './files.ts';
import type { BooksCheck } from './finding.ts';
import { checkAttachments, checkDocuments, checkPaths } from './history.ts';
import { checkBalances, checkControlTotals, checkEntries } from './ledger.ts';
import { checkRows } from './rows.ts';
import { checkTables } from './tables.ts';

export const ENGINE_CHECKS: readonly BooksCheck[] = [
  {
    name: 'entries-balance',
    find: checkEntries,
    passed: 'Every entry is whole, and balances in each member and fund.',
    unit: 'Entries',
  },
  {
    name: 'balances-match-lines',
    find: checkBalances,
    passed: 'Every balance equals the sum of its lines.',
    unit: 'Lines',
  },
  {
    name: 'funds-match-lines',
    find: checkControlTotals,
    passed: 'Every total that the funds check uses equals the sum of its lines.',
    unit: 'Totals',
  },
  {
    name: 'dues-agree',
    find: checkDues,
    passed: 'What funds are due from each other equals what they owe each other.',
    unit: 'Lines',
    warnsUntilLive: true,
  },
  {
    name: 'hash-chain',
    find: checkChain,
    passed: 'No history row or entry has been changed, added or removed.',
    unit: 'Records',
  },
  {
    name: 'rows-sealed',
    find: checkRows,
    passed: 'Every row is as it was sealed, and nothing but Countersign has written one.',
    unit: 'Rows',
  },
  {
    name: 'tables-match-history',
    find: checkTables,
    passed: 'Every row of a reference table is as its history says.',
    unit: 'Rows',
  },
  {
    name: 'documents-intact',
    find: checkDocuments,
    passed: 'Every document is as its history left it, and its requests match its route.',
    unit: 'Documents',
  },
  {
    name: 'attachments-intact',
    find: checkAttachments,
    passed: 'Every attachment is the file that its history names.',
    unit: 'Attachments',
  },
  { name: 'files-intact', find: checkFiles, passed: 'Every kept file matches its hash.', unit: 'Files' },
  { name: 'paths-intact', find: checkPaths, passed: 'Every path is as it was published.', unit: 'Versions' },
  {
    name: 'posted-once',
    find: checkPostedOnce,
    passed: 'Every posted document posted once, and no other did.',
    unit: 'Posted documents',
  },
  {
    name: 'someone-can-act',
    find: checkSomeoneCanAct,
    passed: 'Every routing document has someone able to act.',
    unit: 'Routing documents',
  },
  {
    name: 'holds-released',
    find: checkHoldsReleased,
    passed: 'Only routing documents hold money.',
    unit: 'Other documents',
  },
];

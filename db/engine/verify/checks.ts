import { checkChain } from './chain.ts';
import { checkHoldsReleased, checkPostedOnce, checkSomeoneCanAct } from './documents.ts';
import type { BooksCheck } from './finding.ts';
import { checkAttachments, checkDocuments, checkPaths } from './history.ts';
import { checkBalances, checkControlTotals, checkEntries } from './ledger.ts';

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
    name: 'hash-chain',
    find: checkChain,
    passed: 'No history row or entry has been changed, added or removed.',
    unit: 'Records',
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

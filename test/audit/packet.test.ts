import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { packetOf } from '../../activities/engine/audit/packet.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { createDraft } from '../../activities/engine/documents/create-draft.ts';
import { referencesOfPacket, summarize } from '../../domain/engine/audit/summarize.ts';
import { chainHash, eventDigest, sha256 } from '../../domain/engine/history/digest.ts';
import { documentTypeNamed } from '../../domain/engine/vocabulary.ts';
import { verifyPacket } from '../../formats/engine/packet/read-packet.ts';
import type { Json } from '../support/api-client.ts';
import { countersign } from '../support/command-line.ts';
import { forSuite, useStore } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';
import { type Files, type Parts, partsOf, repacked, zipped } from './packets.ts';
import { eventfulVoucher, failuresOf, openFolder, take } from './support.ts';

const store = useStore();
const folder = forSuite(openFolder);
const INVOICE = 'attachments/01-invoice_.txt';

const onTheBooks = (...args: string[]) =>
  countersign([...args, '--json', '--data', folder.path('data')], { DATABASE_URL: store.databaseUrl });

beforeAll(async () => {
  await eventfulVoucher(store.context);
  expect(await onTheBooks('export', 'packet', 'V-000001', '--out', folder.path('good.zip'))).toMatchObject({ code: 0 });
});

const unpacked = async () => partsOf(await readFile(folder.path('good.zip')));

async function failuresIn(content: Buffer) {
  await writeFile(folder.path('bad.zip'), content);
  return failuresOf((await verifyPacket(folder.path('bad.zip'))).verification);
}

async function forged(change: (parts: Parts) => unknown): Promise<Buffer> {
  const parts = await unpacked();
  change(parts);
  return repacked(parts);
}

const rowOf = (data: Json, action: string) => data.history.find((event: Json) => event.action === action);

function dropRecord({ data, manifest }: Parts, { id }: Json): void {
  const others = (records: Json[]) => records.filter((record) => record.id !== id);
  Object.assign(data, { history: others(data.history), entries: others(data.entries) });
  manifest.seals = others(manifest.seals);
}

describe('an audit packet', () => {
  test('holds the summary, the data, and the attachments under safe and distinct names', async () => {
    const { files } = await unpacked();
    expect([...files.keys()]).toEqual([
      'manifest.json',
      'summary.pdf',
      'document.json',
      INVOICE,
      'attachments/02-invoice_.txt',
    ]);
    expect(String(files.get('summary.pdf'))).toMatch(/^%PDF-/);
  });

  test('tells of decisions, changes, refusals and path versions', async () => {
    const { data, manifest } = await unpacked();
    const type = documentTypeNamed(CATALOG, data.document.type);
    const lookups = await lookupsOf(store.context, referencesOfPacket(type, data));
    const words = JSON.stringify(summarize(type, data, manifest.seals, lookups));
    for (const expected of ['Approved by Petra Lind', 'from 90.00 to 100.00', 'was refused', 'version 1', 'Łukasz'])
      expect(words).toContain(expected);
  });

  test('verifies with no database and no data directory, and gives a link that the books confirm', async () => {
    const args = ['verify', '--packet', folder.path('good.zip'), '--json', '--data', folder.path('nowhere')];
    const { code, json } = await countersign(args);
    expect({ code, json }).toMatchObject({ code: 0, json: { ok: true } });
    expect(existsSync(folder.path('nowhere'))).toBe(false);
    const live = await onTheBooks('verify', '--head', json.link);
    expect(live.json).toMatchObject({
      ok: true,
      checks: expect.arrayContaining([expect.objectContaining({ name: 'kept-head' })]),
    });
  });

  test('is made for a draft with an edit too long for one page', async () => {
    const { context } = store;
    const clerk = await activeUser(context, 'clerk');
    const { type, ...body } = voucher();
    const id = await createDraft(context, clerk, { type, ...body });
    const lines = Array.from({ length: 150 }, () => line('CHEM-OPS', '1.00'));
    await take(context, id, 'clerk', 'edit', { body: { ...body, lines } });
    expect(await failuresIn(await buffer((await packetOf(context, clerk, id)).content))).toEqual({});
  });

  test.each<[string, (files: Files) => unknown, string]>([
    ['changed', (files) => files.set('summary.pdf', Buffer.from('%PDF-')), 'summary.pdf was changed'],
    ['removed', (files) => files.delete(INVOICE), `${INVOICE} is missing`],
    ['added', (files) => files.set('extra.txt', Buffer.from('More')), 'extra.txt is not in the manifest'],
  ])('fails when a file is %s', async (_, change, words) => {
    const { files } = await unpacked();
    change(files);
    expect((await failuresIn(await zipped(files))).files).toContain(words);
  });

  test.each<[string, (parts: Parts) => unknown, string, string]>([
    [
      'an approver is changed',
      ({ data }) => Object.assign(rowOf(data, 'approve'), { actor: 'dean' }),
      'digests',
      '(approve) was changed',
    ],
    ['a row is removed', ({ data }) => data.history.splice(1, 1), 'digests', 'was sealed, but is not in the packet'],
    [
      'a row is removed with its seal',
      (parts) => dropRecord(parts, rowOf(parts.data, 'approve')),
      'versions',
      'the one before is of version 3',
    ],
    [
      'a link is changed',
      ({ manifest }) => Object.assign(manifest.seals[0], { hash: sha256('') }),
      'links',
      'was changed',
    ],
    [
      'the body is changed',
      ({ data }) => Object.assign(data.document.body, { vendor: 'ZURICH' }),
      'document',
      'V-000001 is not as',
    ],
    ['the route is changed', ({ data }) => data.document.route.shift(), 'document', 'V-000001 is not as'],
    [
      'an attachment is swapped',
      ({ files }) => files.set(INVOICE, Buffer.from('Page 9')),
      'attachments',
      `${INVOICE} is not the file`,
    ],
    [
      'an attachment is slipped in',
      ({ files }) => files.set('attachments/03-x', Buffer.from('x')),
      'attachments',
      'does not attach attachments/03-x',
    ],
    ['an attachment is left out', ({ data }) => data.attachments.pop(), 'attachments', 'invoice*.txt is missing'],
    [
      'a line is changed',
      ({ data }) => Object.assign(data.entries[2].lines[0], { amount: '1.00' }),
      'entries',
      'does not balance',
    ],
    [
      'the posting is left out',
      (parts) => dropRecord(parts, parts.data.entries[2]),
      'entries',
      'not those that the history',
    ],
    [
      'a release is left out',
      (parts) => dropRecord(parts, parts.data.entries[1]),
      'entries',
      'still holds money on account PHYS-OPS',
    ],
    [
      'it is of a later format',
      ({ manifest }) => Object.assign(manifest, { format: 'countersign-packet/2' }),
      'readable',
      'not in the format',
    ],
  ])('fails, despite a fresh manifest, when %s', async (_, change, check, words) => {
    expect((await failuresIn(await forged(change)))[check]).toContain(words);
  });

  test('that is forged throughout agrees with itself, but not with the books', async () => {
    const forgery = await forged(({ data, manifest }) => {
      const { seals } = Object.assign(manifest, { head: null, signature: null, publicKey: null });
      const note = Object.assign(rowOf(data, 'note'), { comment: 'Never delivered.' });
      seals.find(({ id }: Json) => id === note.id).digest = eventDigest(note);
      for (const [index, seal] of seals.entries()) {
        seal.previous = seals[index - 1]?.hash ?? seal.previous;
        seal.hash = chainHash(seal.previous, seal.digest);
      }
    });
    expect(await failuresIn(forgery)).toEqual({});
    const { code, json } = await onTheBooks('verify', '--head', folder.path('bad.zip'));
    expect([code, Object.keys(failuresOf(json))]).toEqual([1, ['kept-head']]);
  });

  const tiny = Buffer.from('{}');
  test.each<[string, () => Promise<Buffer>, string]>([
    ['empty', async () => Buffer.alloc(0), 'not a ZIP file'],
    ['cut short', async () => (await readFile(folder.path('good.zip'))).subarray(0, 5000), 'cut short'],
    ['some other ZIP', () => zipped([['notes.txt', tiny]]), 'no manifest.json'],
    ['oversized', () => zipped([['manifest.json', Buffer.alloc(65 * 2 ** 20)]]), 'larger than 64 MB'],
    [
      'of too many files',
      () => zipped(Array.from({ length: 201 }, (_, index) => [`${index}`, tiny])),
      'more than the 200 files',
    ],
    [
      'of two files with one name',
      async () => zipped([...(await unpacked()).files, ['summary.pdf', tiny]]),
      'two files named summary.pdf',
    ],
  ])('is not a file that is %s', async (_, make, words) => {
    expect(await failuresIn(await make())).toEqual({ readable: expect.stringContaining(words) });
  });
});

import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { keyPrintOf, requireOwnKey } from '../../activities/engine/access/vault.ts';
import { takeHead, verifyAgainstHead } from '../../activities/engine/audit/head.ts';
import { packetOf } from '../../activities/engine/audit/packet.ts';
import { publishKey, signerOf } from '../../activities/engine/audit/signing-key.ts';
import { goLive } from '../../activities/engine/changes/go-live.ts';
import { findDocument } from '../../db/engine/documents/store.ts';
import { pemOf, readPublicKey, type Signer, signed } from '../../domain/engine/audit/signature.ts';
import { chainHash, documentDigest, eventDigest } from '../../domain/engine/history/digest.ts';
import { verifyPacket } from '../../formats/engine/packet/read-packet.ts';
import type { Json } from '../support/api-client.ts';
import { countersign } from '../support/command-line.ts';
import { KEY } from '../support/databases.ts';
import { forSuite, forTest, openStore, useStore } from '../support/site.ts';
import { partsOf, repacked } from './packets.ts';
import { eventfulVoucher, failuresOf, openFolder, submitted } from './support.ts';

const store = useStore();
const folder = forSuite(openFolder);
const forger: Signer = generateKeyPairSync('ed25519');

/** Of the tests' key. If this changes, so does the key that every auditor holds. */
const FINGERPRINT = '0f98-d745-99dc-82b9-0abe-1dc5-ca7d-e6bd';

const onTheBooks = (args: string[], key: Buffer = KEY) =>
  countersign([...args, '--data', folder.path('data')], {
    DATABASE_URL: store.databaseUrl,
    COUNTERSIGN_KEY: key.toString('base64'),
  });
const offline = (...args: string[]) => countersign(['verify', ...args, '--data', folder.path('nowhere')]);
const withKey = () => ['--key', folder.path('key.pem')];

async function saved(name: string, content: Buffer | string): Promise<string> {
  await writeFile(folder.path(name), content);
  return folder.path(name);
}

const goodParts = async () => partsOf(await readFile(folder.path('good.zip')));
const goodHead = async () => JSON.parse(await readFile(folder.path('head.json'), 'utf8'));

const signedAgain = ({ signature: _old, publicKey: _key, unsignedBecause: _why, ...content }: Json, signer: Signer) =>
  signed(content, signer);

const asInRelease1 = ({ format, files, seals }: Json) => ({ format, files, seals });

async function failuresAgainstKey(packet: Buffer) {
  const key = readPublicKey((await publishKey(store.context)).publicKey);
  return failuresOf((await verifyPacket(await saved('tried.zip', packet), key)).verification);
}

beforeAll(async () => {
  await requireOwnKey(store.context);
  await eventfulVoucher(store.context);
  await submitted(store.context, 'CHEM-OPS', '40.00');
  await Promise.all([
    onTheBooks(['export', 'packet', 'V-000001', '--out', folder.path('good.zip')]),
    onTheBooks(['export', 'head', '--out', folder.path('head.json')]),
    onTheBooks(['export', 'public-key', '--out', folder.path('key.pem')]),
  ]);
});

describe('a signed packet', () => {
  test('verifies against the public key with no database', async () => {
    const { code, json } = await offline('--packet', folder.path('good.zip'), ...withKey(), '--json');
    expect([code, json.signer]).toEqual([0, { status: 'trusted', fingerprint: FINGERPRINT }]);
    expect(existsSync(folder.path('nowhere'))).toBe(false);
  });

  test('says, without the key, that its signer was not checked', async () => {
    const { code, stdout } = await offline('--packet', folder.path('good.zip'));
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`signer was NOT checked.*${FINGERPRINT}`));
  });

  test('holds a head that can be kept by itself, and that the books are checked against', async () => {
    const { manifest } = await goodParts();
    const file = await saved('inner.json', JSON.stringify(manifest.head));
    expect((await offline('--head', file, ...withKey(), '--offline')).code).toBe(0);
    const { json } = await onTheBooks(['verify', '--head', folder.path('good.zip'), ...withKey(), '--json']);
    expect(json).toMatchObject({ ok: true, signer: { status: 'trusted' } });
    expect(json.checks.find(({ name }) => name === 'kept-head').detail).toContain(`: ${manifest.seals.length + 1}.`);
  });

  test.each<[string, (manifest: Json) => Json, string]>([
    ['keeps the old signature', (manifest) => manifest, 'changed after it was signed'],
    ['has no signature', asInRelease1, 'not signed'],
    [
      'is signed by its forger',
      (manifest) => signedAgain({ ...manifest, head: signedAgain(manifest.head, forger) }, forger),
      `and not with ${FINGERPRINT}`,
    ],
  ])('that is forged throughout, and %s, fails against the key', async (_, finish, words) => {
    const parts = await goodParts();
    const { seals } = parts.manifest;
    const note = parts.data.history.find(({ action }) => action === 'note');
    note.comment = 'Never delivered.';
    seals.find(({ id }) => id === note.id).digest = eventDigest(note);
    for (const [index, seal] of seals.entries()) {
      seal.previous = seals[index - 1]?.hash ?? seal.previous;
      seal.hash = chainHash(seal.previous, seal.digest);
    }
    expect(await failuresAgainstKey(await repacked(parts, finish))).toEqual({
      signature: expect.stringContaining(words),
    });
  });

  test('fails against the key if only its summary is another', async () => {
    const parts = await goodParts();
    parts.files.set('summary.pdf', Buffer.from('%PDF-'));
    expect(Object.keys(await failuresAgainstKey(await repacked(parts)))).toEqual(['signature']);
  });

  test.each<[string, (head: Json, last: Json, ours: Signer) => Json]>([
    ['is later than the head', (head, _, ours) => signedAgain({ ...head, position: 1 }, ours)],
    ['is not the head', (head, { position }, ours) => signedAgain({ ...head, position }, ours)],
    ['not signed with one key', (head) => signedAgain(head, forger)],
    ['The head was changed', (head) => ({ ...head, institution: 'Another' })],
  ])('fails if its head does not fit: %s', async (words, change) => {
    const ours = await signerOf(store.context);
    const packet = await repacked(await goodParts(), (manifest) =>
      signedAgain({ ...manifest, head: change(manifest.head, manifest.seals.at(-1), ours) }, ours),
    );
    expect(await failuresAgainstKey(packet)).toEqual({ head: expect.stringContaining(words) });
  });

  test('carries what the approvers signed, as its digest needs', async () => {
    const { context } = store;
    const id = await submitted(context, 'CHEM-OPS', '41.00');
    const { content } = await packetOf(context, await activeUser(context, 'auditor'), id);
    const { data } = await partsOf(await buffer(content));
    const stored = await findDocument(context.db, id);
    expect(data.document.signed).toMatchObject({ name: 'Acme Supply' });
    expect(documentDigest(data.document)).toBe(documentDigest(stored));
  });
});

describe('a signed head', () => {
  test('is checked against the key, with the books or without', async () => {
    const args = ['--head', folder.path('head.json'), ...withKey()];
    expect((await onTheBooks(['verify', ...args])).stdout).toMatch(/signed with your key.*\nThe books are sound/);
    expect(await offline(...args, '--offline')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('not checked'),
    });
  });

  test('fails once it is changed', async () => {
    const file = await saved('changed.json', JSON.stringify({ ...(await goodHead()), exportedAt: '2020-01-01' }));
    const { code, json } = await offline('--head', file, ...withKey(), '--offline', '--json');
    expect([code, failuresOf(json)]).toEqual([1, { signature: 'It was changed after it was signed.' }]);
  });

  test('fails on the Integrity page if another key signed it', async () => {
    const verification = await verifyAgainstHead(store.context, signedAgain(await goodHead(), forger));
    expect(Object.keys(failuresOf(verification))).toEqual(['signature']);
  });
});

test('a packet and a head of release 1 verify, and are reported as unsigned', async () => {
  const { format, institution, exportedAt, position, hash } = await goodHead();
  const head = await saved('old.json', JSON.stringify({ format, institution, exportedAt, position, hash }));
  const packet = await saved('old.zip', await repacked(await goodParts(), asInRelease1));
  expect(await offline('--packet', packet)).toMatchObject({ code: 0, stdout: expect.stringContaining('is unsigned') });
  expect((await onTheBooks(['verify', '--head', head, '--json'])).json).toMatchObject({
    ok: true,
    signer: { status: 'unsigned' },
  });
});

test('the steps in the manual check a head and a manifest with openssl', async () => {
  const manual = await readFile('docs/auditors/audit.md', 'utf8');
  const [, steps] = /### With openssl alone.*?```sh\n(.*?)```/s.exec(manual);
  await saved('countersign-public-key.pem', await readFile(folder.path('key.pem')));
  const { files } = await goodParts();
  const run = async (content: Buffer | string) => {
    await saved('head.json.tried', content);
    const script = steps.replace(/^file=\S+/m, 'file=head.json.tried');
    return spawnSync('sh', ['-ec', script], { cwd: folder.path('.'), encoding: 'utf8' });
  };
  const head = await readFile(folder.path('head.json'), 'utf8');
  expect(await run(head)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(FINGERPRINT.replaceAll('-', '')),
  });
  expect((await run(files.get('manifest.json'))).status).toBe(0);
  expect((await run(head.replace('"position": ', '"position": 1'))).status).toBe(1);
});

describe('the signing key', () => {
  test('is printed as a file that can be used as it is', async () => {
    const { stdout } = await onTheBooks(['export', 'public-key']);
    expect(stdout).toContain(FINGERPRINT);
    expect(pemOf(readPublicKey(stdout))).toBe(await readFile(folder.path('key.pem'), 'utf8'));
  });

  test('is not had by a process with another key, which says so', async () => {
    const other = Buffer.alloc(32, 9);
    const packet = await onTheBooks(['export', 'packet', 'V-000001', '--out', folder.path('other.zip')], other);
    expect(packet.stdout).toContain('NOT SIGNED');
    expect((await partsOf(await readFile(folder.path('other.zip')))).manifest).toMatchObject({
      signature: null,
      unsignedBecause: expect.stringContaining('COUNTERSIGN_KEY'),
      head: { signature: null },
    });
    expect((await onTheBooks(['export', 'public-key'], other)).code).toBe(1);
  });

  test('is put on record by going live, and never by taking a head', async () => {
    const { context, sql } = await forTest(openStore());
    const withAnother = () => takeHead({ ...context, key: Buffer.alloc(32, 9) });
    expect((await withAnother()).signature).not.toBeNull();
    await goLive(context, await activeUser(context, 'admin'));
    expect(await sql`select key_print from instance`).toEqual([{ key_print: keyPrintOf(KEY) }]);
    expect((await withAnother()).signature).toBeNull();
  });
});

test.each<[string, () => Promise<string[]>, string]>([
  ['a key with nothing to check', async () => withKey(), 'required'],
  ['a head offline with no key', async () => ['--head', folder.path('head.json'), '--offline'], 'required'],
  ['a key that is none', async () => ['--packet', 'any', '--key', folder.path('head.json')], 'not_a_public_key'],
  [
    'a key of another kind',
    async () => ['--packet', 'any', '--key', await saved('x.pem', pemOf(generateKeyPairSync('x25519').publicKey))],
    'not_a_public_key',
  ],
])('verify refuses %s', async (_, argsOf, code) => {
  expect((await offline(...(await argsOf()), '--json')).json.problems).toMatchObject([{ code }]);
});

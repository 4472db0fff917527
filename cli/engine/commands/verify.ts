import type { KeyObject } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { verifyBooks } from '../../../activities/engine/verify.ts';
import { formatLink, isLinkText, type Link, MAX_HEAD_BYTES, readHead } from '../../../domain/engine/audit/head.ts';
import { latestLinkOf, linksOf } from '../../../domain/engine/audit/packet.ts';
import {
  type Provenance,
  provenanceOf,
  readPublicKey,
  signatureChecks,
} from '../../../domain/engine/audit/signature.ts';
import { type Check, type Verification, verificationOf } from '../../../domain/engine/audit/verification.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { verifyPacket } from '../../../formats/engine/packet/read-packet.ts';
import { type CommonOptions, print } from '../output.ts';
import { withInstitution } from '../runtime.ts';
import { accept } from './accept.ts';

interface VerifyOptions extends CommonOptions {
  readonly packet?: string;
  readonly head?: string;
  readonly accept?: string;
  readonly key?: string;
  readonly offline?: boolean;
}

/** A head or a packet that was kept, with what can be known of it without the books. */
interface Kept {
  readonly noun: 'head' | 'packet';
  readonly links: readonly Link[];
  readonly checks: readonly Check[];
  readonly signer?: Provenance;
}

const ZIP_SIGNATURE = 'PK';

/** One byte more than a head can have, so that a longer file is refused and not cut to fit. */
const startOf = (file: string): Promise<string> =>
  text(createReadStream(file, { end: MAX_HEAD_BYTES })).catch(() => {
    throw invalid('file_unreadable', null, `${file} cannot be read.`, 'Check its name.');
  });

/** Faults quote the files that were checked, which must not be able to redraw the terminal. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

function report(
  options: CommonOptions,
  verification: Verification & { link?: string; signer?: Provenance },
  verdict: readonly string[],
): void {
  const width = Math.max(...verification.checks.map(({ name }) => name.length)) + 2;
  const lines = verification.checks.map(
    ({ ok, name, detail }) => `${ok ? 'ok    ' : 'FAILED'}  ${name.padEnd(width)}${detail}`,
  );
  print(options, verification, [...lines, '', ...verdict].map(printable).join('\n'));
  if (!verification.ok) process.exitCode = 1;
}

function signerVerdict(noun: Kept['noun'], signer: Provenance | undefined): string[] {
  switch (signer?.status) {
    case 'trusted':
      return [`The ${noun} was signed with your key, ${signer.fingerprint}.`];
    case 'unchecked':
      return [
        `The signer was NOT checked: anyone can sign with a key of their own. This ${noun}’s is ${signer.fingerprint}.`,
        'To check it, add --key with the installation’s public key.',
      ];
    case 'unsigned':
      return [`The ${noun} is unsigned, so nothing in it shows who made it.`];
    default:
      return [];
  }
}

const keptVerdict = ({ noun, checks, signer }: Kept): string[] =>
  verificationOf(checks).ok ? signerVerdict(noun, signer) : [`The ${noun} is not sound.`];

async function checkPacketAlone(file: string, key: KeyObject | null, options: CommonOptions): Promise<void> {
  await startOf(file);
  const { verification, packet } = await verifyPacket(file, key);
  const signer = packet ? provenanceOf(packet.manifest, key) : undefined;
  const latest = packet && latestLinkOf(packet.manifest.seals);
  if (!verification.ok || !latest) return report(options, { ...verification, signer }, ['The packet is not sound.']);
  const link = formatLink(latest);
  report(options, { ...verification, link, signer }, [
    `The packet of ${packet.data.document.number} agrees with itself. Its latest link of the chain is`,
    link,
    ...signerVerdict('packet', signer),
    `To check all its links against the live books: countersign verify --head ${file}`,
  ]);
}

/** A packet's links vouch for its records only if it is sound, so its own checks come with them. */
async function keptIn(source: string, key: KeyObject | null): Promise<Kept> {
  const start = isLinkText(source) ? source : await startOf(source);
  if (!start.startsWith(ZIP_SIGNATURE)) {
    const head = readHead(start);
    return { noun: 'head', links: [head], checks: signatureChecks(head, key), signer: provenanceOf(head, key) };
  }
  const { verification, packet } = await verifyPacket(source, key);
  return {
    noun: 'packet',
    links: packet ? linksOf(packet.manifest) : [],
    checks: verification.checks.map((check) => ({ ...check, name: `packet-${check.name}` })),
    signer: packet ? provenanceOf(packet.manifest, key) : undefined,
  };
}

/** Either option would otherwise be ignored, and the answer would seem to say more than it does. */
function requireSomethingSigned({ packet, head, key, offline }: VerifyOptions): void {
  if (packet !== undefined) return;
  if (key !== undefined && head === undefined)
    throw invalid('required', 'key', '--key checks a packet or a head.', 'Add --packet or --head.');
  if (offline && key === undefined)
    throw invalid('required', 'key', '--offline checks only a head’s signature.', 'Give --head and --key.');
}

export async function verify(options: VerifyOptions): Promise<void> {
  requireSomethingSigned(options);
  const key = options.key === undefined ? null : readPublicKey(await startOf(options.key));
  if (options.packet !== undefined) return checkPacketAlone(options.packet, key, options);
  if (options.accept !== undefined) await accept(options.accept, options);
  const kept = options.head === undefined ? undefined : await keptIn(options.head, key);
  if (kept && options.offline) {
    const verdict = [...keptVerdict(kept), 'The books were not checked.'];
    return report(options, { ...verificationOf(kept.checks), signer: kept.signer }, verdict);
  }
  const books = await withInstitution(options, { temporal: false }, ({ context }) => verifyBooks(context, kept?.links));
  report(options, { ...verificationOf([...(kept?.checks ?? []), ...books.checks]), signer: kept?.signer }, [
    ...(kept ? keptVerdict(kept) : []),
    books.ok ? 'The books are sound.' : 'The books are not sound.',
  ]);
}

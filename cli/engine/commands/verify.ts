import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { verifyBooks } from '../../../activities/engine/verify.ts';
import { formatLink, isLinkText, MAX_HEAD_BYTES, readHead } from '../../../domain/engine/audit/head.ts';
import { latestLinkOf } from '../../../domain/engine/audit/packet.ts';
import { type Verification, verificationOf } from '../../../domain/engine/audit/verification.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { verifyPacket } from '../../../formats/engine/packet/read-packet.ts';
import { type CommonOptions, print } from '../output.ts';
import { withInstitution } from '../runtime.ts';

interface VerifyOptions extends CommonOptions {
  readonly packet?: string;
  readonly head?: string;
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
  verification: Verification & { link?: string },
  verdict: readonly string[],
): void {
  const width = Math.max(...verification.checks.map(({ name }) => name.length)) + 2;
  const lines = verification.checks.map(
    ({ ok, name, detail }) => `${ok ? 'ok    ' : 'FAILED'}  ${name.padEnd(width)}${detail}`,
  );
  print(options, verification, [...lines, '', ...verdict].map(printable).join('\n'));
  if (!verification.ok) process.exitCode = 1;
}

async function checkPacketAlone(file: string, options: CommonOptions): Promise<void> {
  await startOf(file);
  const { verification, packet } = await verifyPacket(file);
  const latest = packet && latestLinkOf(packet.manifest.seals);
  if (!verification.ok || !latest) return report(options, verification, ['The packet is not sound.']);
  const link = formatLink(latest);
  report(options, { ...verification, link }, [
    `The packet of ${packet.data.document.number} agrees with itself. Its latest link of the chain is`,
    link,
    `To check all its links against the live books: countersign verify --head ${file}`,
  ]);
}

/** A packet's links vouch for its records only if it is sound, so its own checks come with them. */
async function keptIn(source: string | undefined) {
  if (source === undefined) return { links: [], checks: [] };
  const start = isLinkText(source) ? source : await startOf(source);
  if (!start.startsWith(ZIP_SIGNATURE)) return { links: [readHead(start)], checks: [] };
  const { verification, packet } = await verifyPacket(source);
  return {
    links: packet?.manifest.seals ?? [],
    checks: verification.checks.map((check) => ({ ...check, name: `packet-${check.name}` })),
  };
}

export async function verify(options: VerifyOptions): Promise<void> {
  if (options.packet !== undefined) return checkPacketAlone(options.packet, options);
  const kept = await keptIn(options.head);
  const lookups = await withInstitution(options, { temporal: false }, ({ context }) =>
    verifyBooks(context, kept.links),
  );
  report(options, verificationOf([...kept.checks, ...lookups.checks]), [
    ...(verificationOf(kept.checks).ok ? [] : ['The packet is not sound.']),
    lookups.ok ? 'The books are sound.' : 'The books are not sound.',
  ]);
}

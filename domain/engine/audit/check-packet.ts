import type { KeyObject } from 'node:crypto';
import { groupBy } from '../collections.ts';
import { isRecord } from '../fields.ts';
import { canonicalJson, chainHash, documentDigest, entryDigest, eventDigest } from '../history/digest.ts';
import type { HistoryEvent } from '../history/event.ts';
import { imbalancesOf } from '../ledger/entry.ts';
import { totalAmount } from '../money.ts';
import type { Head } from './head.ts';
import { type Manifest, PACKET_PATHS, type Packet, type PacketData, type PacketFile } from './packet.ts';
import { provenanceOf, signatureChecks } from './signature.ts';
import { type Check, type Claim, checkOf, type Finding } from './verification.ts';

const sameContent = (a: PacketFile, b: PacketFile): boolean => a.sha256 === b.sha256 && a.size === b.size;

/** The rows that changed the document, each with the version and digest that it left. */
const changesIn = (history: readonly HistoryEvent[]) => history.filter(({ detail }) => 'digest' in detail);

function checkFiles({ manifest, found }: Packet): Finding {
  const listed = new Set(manifest.files.map(({ path }) => path));
  const faults = [
    ...manifest.files.flatMap((file) => {
      const actual = found.find(({ path }) => path === file.path);
      if (!actual) return [`${file.path} is missing.`];
      return sameContent(actual, file) ? [] : [`${file.path} was changed.`];
    }),
    ...found.filter(({ path }) => !listed.has(path)).map(({ path }) => `${path} is not in the manifest.`),
    ...(listed.has(PACKET_PATHS.summary) ? [] : [`The manifest leaves out ${PACKET_PATHS.summary}.`]),
  ];
  return { examined: found.length, faults };
}

function recordsOf({ history, entries }: PacketData) {
  return [
    ...history.map((event) => ({
      id: event.id,
      name: `History row ${event.id} (${event.action})`,
      digest: eventDigest(event),
    })),
    ...entries.map((entry) => ({ id: entry.id, name: `Entry ${entry.number}`, digest: entryDigest(entry) })),
  ];
}

function checkDigests({ manifest, data }: Packet): Finding {
  const unclaimed = new Map(manifest.seals.map(({ id, digest }) => [id, digest]));
  const records = recordsOf(data);
  const faults = records.flatMap(({ id, name, digest }) => {
    const sealed = unclaimed.get(id);
    unclaimed.delete(id);
    return sealed === digest ? [] : [`${name} ${sealed ? 'was changed' : 'has no seal'}.`];
  });
  const missing = [...unclaimed.keys()].map((id) => `Record ${id} was sealed, but is not in the packet.`);
  return { examined: records.length, faults: [...faults, ...missing] };
}

function checkLinks({ manifest: { seals } }: Packet): Finding {
  const hashes = new Map(seals.map(({ position, hash }) => [position, hash]));
  const faults = seals.flatMap(({ position, previous, digest, hash }) => {
    if (hash !== chainHash(previous, digest) || hash !== hashes.get(position)) return [`Link ${position} was changed.`];
    const follows = previous === (hashes.get(position - 1) ?? previous);
    return follows ? [] : [`Link ${position} does not follow from link ${position - 1}.`];
  });
  return { examined: seals.length, faults };
}

function checkVersions({ data: { document, history } }: Packet): Finding {
  const faults = history
    .filter(({ subject }) => subject !== document.id)
    .map(({ id }) => `History row ${id} is of another document.`);
  let reached = 0;
  for (const { id, detail } of changesIn(history)) {
    const version = Number(detail.version);
    if (version !== reached && version !== reached + 1)
      faults.push(`History row ${id} is of version ${version}, but the one before is of version ${reached}.`);
    reached = version;
  }
  if (reached !== document.version)
    faults.push(`${document.number} is at version ${document.version}, but its history ends at version ${reached}.`);
  return { examined: document.version, faults };
}

function checkDocument({ data: { document, history } }: Packet): Finding {
  const matches = changesIn(history).at(-1)?.detail.digest === documentDigest(document);
  return { examined: 1, faults: matches ? [] : [`${document.number} is not as its history left it.`] };
}

/** The files that were attached and not removed again, by id. */
function attachedIn(history: readonly HistoryEvent[]): Map<unknown, Record<string, unknown>> {
  const attached = new Map<unknown, Record<string, unknown>>();
  for (const { action, detail } of history) {
    if (!isRecord(detail.file)) continue;
    if (action === 'attach') attached.set(detail.file.id, detail.file);
    if (action === 'detach') attached.delete(detail.file.id);
  }
  return attached;
}

function checkAttachments({ data: { attachments, history }, found }: Packet): Finding {
  const unclaimed = attachedIn(history);
  const faults = attachments.flatMap((attachment) => {
    const { id, name, path } = attachment;
    const recorded = unclaimed.get(id);
    const actual = found.find((file) => file.path === path);
    unclaimed.delete(id);
    if (!recorded) return [`The history does not attach ${name}.`];
    if (!actual) return [`The attachment ${name} is missing.`];
    const isSame = sameContent(actual, attachment) && actual.sha256 === recorded.sha256 && name === recorded.name;
    return isSame ? [] : [`${path} is not the file that was attached.`];
  });
  const known = new Set([...Object.values(PACKET_PATHS), ...attachments.map(({ path }) => path)]);
  return {
    examined: attachments.length,
    faults: [
      ...faults,
      ...[...unclaimed.values()].map(({ name }) => `The attachment ${name} is missing.`),
      ...found.filter(({ path }) => !known.has(path)).map(({ path }) => `The history does not attach ${path}.`),
    ],
  };
}

/** The history does not name holds, but once a document has stopped routing they must cancel out. */
function holdFaults({ document, entries }: PacketData): string[] {
  if (document.status === 'routing') return [];
  const lines = entries.filter(({ kind }) => kind === 'hold').flatMap((entry) => entry.lines);
  return [...groupBy(lines, ({ account }) => account)]
    .filter(([account, held]) => account && !totalAmount(held).isZero())
    .map(([account]) => `${document.number} is ${document.status}, but still holds money on account ${account}.`);
}

function checkEntries({ data }: Packet): Finding {
  const { document, history, entries } = data;
  const named = history.filter(({ action }) => action === 'post').flatMap(({ detail }) => detail.entries);
  const posted = entries.filter(({ kind }) => kind !== 'hold').map(({ id }) => id);
  const faults = [
    ...entries.flatMap(({ number, documentId, lines }) => {
      if (documentId !== document.id) return [`Entry ${number} is of another document.`];
      return imbalancesOf(lines).length > 0 ? [`Entry ${number} does not balance.`] : [];
    }),
    ...(canonicalJson(named) === canonicalJson(posted)
      ? []
      : [`The entries are not those that the history says ${document.number} posted.`]),
    ...holdFaults(data),
  ];
  return { examined: entries.length, faults };
}

/** The links between the records and the head are other documents', so only the signature vouches for those. */
function checkHead({ seals, publicKey }: Manifest, head: Head): Finding {
  const faults = seals.flatMap(({ position, hash }) => {
    if (position > head.position) return [`Link ${position} is later than the head.`];
    return position === head.position && hash !== head.hash ? [`Link ${position} is not the head.`] : [];
  });
  if (head.publicKey !== publicKey) faults.push('The head and the packet were not signed with one key.');
  else if (provenanceOf(head, null).status === 'invalid') faults.push('The head was changed after it was signed.');
  return { examined: seals.length, faults };
}

const HEAD: Claim = { name: 'head', passed: 'The head of the chain is at or after every record.', unit: 'Links' };

const CHECKS: readonly (Claim & { find(packet: Packet): Finding })[] = [
  { name: 'files', find: checkFiles, passed: 'The files are exactly those in the manifest.', unit: 'Files' },
  { name: 'digests', find: checkDigests, passed: 'Every history row and entry matches its digest.', unit: 'Records' },
  { name: 'links', find: checkLinks, passed: 'Every link follows from its digest.', unit: 'Links' },
  { name: 'versions', find: checkVersions, passed: 'The history skips no version.', unit: 'Versions' },
  { name: 'document', find: checkDocument, passed: 'The document is as its history left it.', unit: 'Documents' },
  {
    name: 'attachments',
    find: checkAttachments,
    passed: 'The attachments are the files that the history names.',
    unit: 'Attachments',
  },
  {
    name: 'entries',
    find: checkEntries,
    passed: 'The entries balance, and are those that the history names.',
    unit: 'Entries',
  },
];

/** Whether a packet agrees with itself. Only a trusted key, or the live chain, can say that it is also genuine. */
export function checkPacket(packet: Packet, trusted: KeyObject | null): Check[] {
  const { manifest } = packet;
  return [
    ...CHECKS.map((claim) => checkOf(claim, claim.find(packet))),
    ...(manifest.head ? [checkOf(HEAD, checkHead(manifest, manifest.head))] : []),
    ...signatureChecks(manifest, trusted),
  ];
}

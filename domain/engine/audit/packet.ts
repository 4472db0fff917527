import { z } from 'zod';
import { type Document, STATUSES } from '../documents/document.ts';
import type { PostedEntry } from '../history/digest.ts';
import type { HistoryEvent } from '../history/event.ts';
import { hashSchema, headSchema, type Link, linkSchema } from './head.ts';
import { signingShape } from './signature.ts';

// Packets are kept for years. A change that an older reader would misread needs a new format number.

export const PACKET_FORMAT = 'countersign-packet/1';
export const PACKET_PATHS = { manifest: 'manifest.json', data: 'document.json', summary: 'summary.pdf' } as const;

/** Checks a value's shape but keeps it untouched, since its digest covers all of it. */
const shapedAs = <Value>(shape: z.ZodType) => z.custom<Value>((value) => shape.safeParse(value).success);

/** Stops at the first bad item, where `z.array` would describe every one of them. */
const listOf = <Item>(shape: z.ZodType) =>
  z.custom<readonly Item[]>((list) => Array.isArray(list) && list.every((item) => shape.safeParse(item).success));

const text = z.string();

const fileSchema = z.object({ path: text, size: z.int().nonnegative(), sha256: hashSchema });
export type PacketFile = z.infer<typeof fileSchema>;

const attachmentSchema = fileSchema.extend({ id: text, name: text });
export type PacketAttachment = z.infer<typeof attachmentSchema>;

/** The digest of a history row or an entry, and the link that joins it to the hash before. */
const sealSchema = z.object({ id: text, digest: hashSchema, previous: hashSchema, ...linkSchema.shape });
export type Seal = z.infer<typeof sealSchema>;

const lineSchema = z.object({ member: text, fund: text, amount: text.regex(/^-?\d{1,20}\.\d\d$/) });
const entrySchema = z.object({ id: text, number: z.int(), kind: text, lines: listOf(lineSchema) });
export type PacketEntry = PostedEntry & { readonly number: number };

const eventSchema = z.object({ id: text, subject: text, action: text, detail: z.object({}) });
const documentSchema = z.object({ id: text, number: text, status: z.enum(Object.keys(STATUSES)), version: z.int() });

/** Its fields are signed in this order. Those with defaults are not in a packet of release 1. */
export const manifestSchema = z.looseObject({
  signature: signingShape.signature.default(null),
  format: z.literal(PACKET_FORMAT),
  files: listOf<PacketFile>(fileSchema),
  seals: listOf<Seal>(sealSchema),
  head: headSchema.nullable().default(null),
  publicKey: signingShape.publicKey.default(null),
  unsignedBecause: signingShape.unsignedBecause.default(null),
});
export type Manifest = z.infer<typeof manifestSchema>;

export const dataSchema = z.object({
  format: z.literal(PACKET_FORMAT),
  institution: text,
  exportedAt: text,
  exportedBy: text,
  document: shapedAs<Document>(documentSchema),
  linkedDocuments: listOf<{ id: string; number: string; relation: string }>(z.object({ number: text })),
  history: listOf<HistoryEvent>(eventSchema),
  entries: listOf<PacketEntry>(entrySchema),
  attachments: listOf<PacketAttachment>(attachmentSchema),
});
export type PacketData = z.infer<typeof dataSchema>;

/** A packet as it was read, with the size and hash that each file was found to have. */
export interface Packet {
  readonly manifest: Manifest;
  readonly data: PacketData;
  readonly found: readonly PacketFile[];
}

/** A name that any file system takes. The number keeps it unique, and clear of names that Windows reserves. */
export function attachmentPath(name: string, index: number): string {
  const safe = [...name.normalize('NFC').replace(/[^\p{L}\p{N}._-]+/gu, '_')].slice(-60).join('');
  return `attachments/${String(index + 1).padStart(2, '0')}-${safe.replace(/\.+$/, '')}`;
}

export const latestLinkOf = (seals: readonly Seal[]): Link | undefined =>
  seals.toSorted((a, b) => a.position - b.position).at(-1);

/** Every place in the chain that a packet vouches for. */
export const linksOf = ({ seals, head }: Manifest): Link[] => (head ? [...seals, head] : [...seals]);

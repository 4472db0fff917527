import { z } from 'zod';
import { invalid } from '../problem.ts';
import { jsonFile, NEVER_SIGNED, type Signing, signingShape } from './signature.ts';

/** A place in the hash chain. Its hash depends on every record up to it. */
export interface Link {
  readonly position: number;
  readonly hash: string;
}

export const HEAD_FORMAT = 'countersign-head/1';
export const MAX_HEAD_BYTES = 4096;

export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);
export const linkSchema = z.object({ position: z.int().positive(), hash: hashSchema });

/** The chain's last link, to be kept where the database's owner cannot reach it. Its fields are signed in this order. */
export const headSchema = z.object({
  signature: signingShape.signature,
  format: z.literal(HEAD_FORMAT),
  institution: z.string(),
  exportedAt: z.string(),
  ...linkSchema.shape,
  publicKey: signingShape.publicKey,
  unsignedBecause: signingShape.unsignedBecause,
});
export type Head = z.infer<typeof headSchema>;

export const headFileOf = (head: Head) => ({
  name: `chain-head-${head.exportedAt.slice(0, 10)}.json`,
  content: jsonFile(head),
});

/** Short enough to print, or to paste. */
export const formatLink = ({ position, hash }: Link): string => `${position}:${hash}`;

const LINK_TEXT = /^(\d+):(\w{64})$/;

export const isLinkText = (text: string): boolean => LINK_TEXT.test(text);

/** A whole head, or a bare link, which is never signed. */
export type KeptHead = Link & Signing;

function keptIn(text: string): KeptHead | undefined {
  const [, position, hash] = LINK_TEXT.exec(text) ?? [];
  try {
    if (hash) return { ...NEVER_SIGNED, ...linkSchema.parse({ position: Number(position), hash }) };
    return headSchema.parse({ ...NEVER_SIGNED, ...JSON.parse(text) });
  } catch {
    return undefined;
  }
}

/** From the text of a head file, or of a link. */
export function readHead(text: string): KeptHead {
  const kept = text.length > MAX_HEAD_BYTES ? undefined : keptIn(text.trim());
  if (kept) return kept;
  throw invalid(
    'not_a_head',
    'head',
    'That is not a head of the chain.',
    'Give a head file just as it was exported, or a link written as position:hash.',
  );
}

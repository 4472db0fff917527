import { z } from 'zod';
import { invalid } from '../problem.ts';

/** A place in the hash chain. Its hash depends on every record up to it. */
export interface Link {
  readonly position: number;
  readonly hash: string;
}

export const HEAD_FORMAT = 'countersign-head/1';
export const MAX_HEAD_BYTES = 4096;

export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/);
export const linkSchema = z.object({ position: z.int().positive(), hash: hashSchema });

/** The chain's last link, to be kept where the database's owner cannot reach it. */
export const headSchema = z.object({
  format: z.literal(HEAD_FORMAT),
  institution: z.string(),
  exportedAt: z.string(),
  ...linkSchema.shape,
});
export type Head = z.infer<typeof headSchema>;

export const headFileOf = (head: Head) => ({
  name: `chain-head-${head.exportedAt.slice(0, 10)}.json`,
  content: Buffer.from(`${JSON.stringify(head, null, 2)}\n`),
});

/** Short enough to print, or to paste. */
export const formatLink = ({ position, hash }: Link): string => `${position}:${hash}`;

const LINK_TEXT = /^(\d+):(\w{64})$/;

export const isLinkText = (text: string): boolean => LINK_TEXT.test(text);

function valueIn(text: string): unknown {
  const [, position, hash] = LINK_TEXT.exec(text) ?? [];
  if (hash) return { position: Number(position), hash };
  try {
    return headSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** From the text of a head file, or of a link. */
export function readHead(text: string): Link {
  const link = linkSchema.safeParse(text.length > MAX_HEAD_BYTES ? undefined : valueIn(text.trim()));
  if (link.success) return link.data;
  throw invalid(
    'not_a_head',
    'head',
    'That is not a head of the chain.',
    'Give a head file just as it was exported, or a link written as position:hash.',
  );
}

import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Command } from '../../domain/engine/routing/command.ts';
import type { Order } from './definitions/messages.ts';
import { keyFrom } from './payload-keys.ts';

/** An action that was refused has claimed no idempotency key, so only this keeps it from being sent again later. */
export const ORDER_LASTS_MS = 5 * 60_000;

interface Contents {
  readonly command: Command;
  readonly issuedAt: number;
}

/**
 * Vouches for commands on their way through Temporal. The codec cannot: it lets plain payloads in, and a workflow that
 * passes one on to an activity has it sealed like any other.
 */
export class Orders {
  readonly #key: Buffer;

  constructor(payloadKey: string) {
    this.#key = keyFrom(payloadKey, 'orders');
  }

  issue(command: Command, issuedAt = Date.now()): Order {
    const text = JSON.stringify({ command, issuedAt } satisfies Contents);
    return { action: command.action, user: command.user, text, mac: this.#macOf(text) };
  }

  /** Null unless this installation issued it, lately, for that document. */
  commandIn({ text, mac }: Partial<Order>, documentId: string): Command | null {
    if (typeof text !== 'string' || typeof mac !== 'string') return null;
    const [given, expected] = [Buffer.from(mac), Buffer.from(this.#macOf(text))];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return null;
    const { command, issuedAt }: Contents = JSON.parse(text);
    if (command.documentId !== documentId) return null;
    return Date.now() - issuedAt <= ORDER_LASTS_MS ? command : null;
  }

  #macOf(text: string): string {
    return createHmac('sha256', this.#key).update(text).digest('base64url');
  }
}

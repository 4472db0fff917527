import { z } from 'zod';
import type { SecretKind } from '../fields.ts';
import { type Field, text } from '../fields.ts';

const KINDS: Record<SecretKind, { pattern: RegExp; message: string }> = {
  'tax-id': { pattern: /^\d{9}$/, message: 'must have nine digits' },
  'bank-account': { pattern: /^[A-Za-z0-9]{4,17}$/, message: 'must have from 4 to 17 letters and digits' },
};

/** A sealed value is its mask, a colon and its ciphertext. */
const SEALED = /^••••[A-Za-z0-9]{0,4}:[\w-]{40,80}$/;

export const isSealed = (value: string): boolean => SEALED.test(value);

/** A short number shows fewer digits, so that most of it is always hidden. */
export const maskFor = (plain: string): string => `••••${plain.slice(-Math.min(4, Math.floor(plain.length / 2)))}`;

/** What may be shown of any value. */
export const masked = (value: string): string => (isSealed(value) ? value.slice(0, value.indexOf(':')) : value);

/** Takes the number, with any spaces and dashes, or the sealed value that an earlier answer gave. */
export function secret(label: string, kind: SecretKind, hint?: string): Field<string> {
  const { pattern, message } = KINDS[kind];
  const schema = z
    .string('must be text')
    .transform((value) => (isSealed(value) ? value : value.replace(/[ -]/g, '')))
    .refine((value) => isSealed(value) || pattern.test(value), message);
  return { ...text(label, 100, { hint }), schema, secret: kind };
}

const CHECK_WEIGHTS = [3, 7, 1];

export const isRoutingNumber = (digits: string): boolean =>
  /^(0\d|1[0-2]|2[1-9]|3[0-2]|6[1-9]|7[0-2]|80)\d{7}$/.test(digits) &&
  !/^0+$/.test(digits) &&
  [...digits].reduce((total, digit, place) => total + Number(digit) * (CHECK_WEIGHTS[place % 3] ?? 0), 0) % 10 === 0;

export function routingNumber(label: string, hint?: string): Field<string> {
  const schema = z
    .string('must be text')
    .regex(/^\d{9}$/, 'must have nine digits')
    .refine(isRoutingNumber, 'fails its check, so a digit is wrong');
  return { ...text(label, 9, { hint, aliases: ['aba', 'aba number', 'routing', 'transit number'] }), schema };
}

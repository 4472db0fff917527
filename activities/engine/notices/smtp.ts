import { createTransport } from 'nodemailer';

export interface Mailbox {
  readonly name: string;
  readonly address: string;
}

export interface SmtpSettings {
  readonly host: string;
  readonly port: number;
  /**
   * `implicit` is TLS from the first byte. The next two use STARTTLS, always or when it is offered. `unverified` is
   * for a relay on this machine, whose certificate is seldom made out to its loopback address.
   */
  readonly tls: 'implicit' | 'required' | 'offered' | 'unverified' | 'none';
  readonly login: { readonly user: string; readonly pass: string } | null;
  readonly from: Mailbox;
}

export interface Letter {
  /** The same at each attempt, so that a mailbox can recognise a repeat. */
  readonly id: string;
  readonly to: Mailbox;
  readonly subject: string;
  readonly text: string;
  readonly html?: string;
  readonly attachments?: { filename: string; contentType: string; content: Buffer }[];
}

export interface Failure {
  /** `refused` is for good and `deferred` for now, both of this letter. `unavailable` would befall any letter. */
  readonly kind: 'refused' | 'deferred' | 'unavailable';
  /** Safe to log. */
  readonly reason: string;
}

/** Resolves to null once the server has accepted the letter. */
export type Send = (letter: Letter, signal?: AbortSignal) => Promise<Failure | null>;

const AUTHENTICATION_REQUIRED = 530;

const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, ' ').trim();

function failureOf(error: Error & { code?: string; command?: string; responseCode?: number }): Failure {
  const { code, command, responseCode, message } = error;
  // The server's own words might repeat the password.
  if (code === 'EAUTH') return { kind: 'unavailable', reason: 'The server did not accept the user name and password.' };
  const reason = oneLine(message).slice(0, 300);
  const isAboutLetter = (command === 'RCPT TO' || command === 'DATA') && responseCode !== AUTHENTICATION_REQUIRED;
  if (!isAboutLetter || responseCode === undefined) return { kind: 'unavailable', reason };
  return { kind: responseCode >= 500 ? 'refused' : 'deferred', reason };
}

export function smtpSender({ host, port, tls, login, from }: SmtpSettings): Send {
  const transport = createTransport({
    host,
    port,
    secure: tls === 'implicit',
    requireTLS: tls === 'required',
    ignoreTLS: tls === 'none',
    tls: { rejectUnauthorized: tls !== 'unverified' },
    auth: login ?? undefined,
    connectionTimeout: 10_000,
    greetingTimeout: 15_000,
    socketTimeout: 30_000,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return ({ id, to, subject, text, html, attachments }, signal) =>
    transport
      .sendMail({
        messageId: `<${id}@${from.address.split('@').at(-1)}>`,
        from,
        to: { name: oneLine(to.name), address: to.address },
        subject: oneLine(subject),
        // Keeps out-of-office replies from coming back.
        headers: { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' },
        text,
        html,
        attachments,
        signal,
      })
      .then(() => null, failureOf);
}

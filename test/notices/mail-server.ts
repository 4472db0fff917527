import type { AddressInfo } from 'node:net';
import { SMTPServer } from 'smtp-server';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import type { Mailer } from '../../activities/engine/notices/send-mail.ts';
import { smtpSender } from '../../activities/engine/notices/smtp.ts';
import { readSettings } from '../../cli/engine/settings/settings.ts';

export interface Received {
  readonly recipients: string[];
  /** Unfolded, one to a line. */
  readonly headers: string;
  readonly text: string;
  readonly html: string;
  /** An attachment of that type. */
  readonly json: string;
}

function partOf(raw: string, type: string): string {
  const [, headers = '', body = ''] =
    new RegExp(`Content-Type: ${type}(.*?)\r\n\r\n(.*?)\r\n----`, 's').exec(raw) ?? [];
  if (headers.includes('base64')) return Buffer.from(body, 'base64').toString();
  if (!headers.includes('quoted-printable')) return body;
  const bytes = body
    .replaceAll('=\r\n', '')
    .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1').toString();
}

const refusal = (responseCode: number, message: string) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback, which keeps what it accepts and can be made to misbehave. */
export async function openMailServer() {
  const received: Received[] = [];
  /** The reply code with which to refuse an address. */
  const refusing = new Map<string, number>();
  let held: (() => void)[] | null = null;

  async function listen(port: number) {
    const listening = new SMTPServer({
      authOptional: true,
      disableReverseLookup: true,
      closeTimeout: 1,
      logger: false,
      onAuth: ({ password }, _session, done) => done(refusal(535, `${password} is not the password`)),
      onRcptTo({ address }, _session, done) {
        const code = refusing.get(address);
        if (held) held.push(() => done());
        else done(code ? refusal(code, 'Not for this mailbox') : undefined);
      },
      async onData(stream, { envelope }, done) {
        const raw = Buffer.concat(await stream.toArray()).toString();
        received.push({
          recipients: envelope.rcptTo.map(({ address }) => address),
          headers: raw.slice(0, raw.indexOf('\r\n\r\n')).replace(/\r\n[ \t]/g, ' '),
          text: partOf(raw, 'text/plain'),
          html: partOf(raw, 'text/html'),
          json: partOf(raw, 'application/json'),
        });
        done();
      },
    });
    await new Promise<void>((resolve) => listening.listen(port, '127.0.0.1', resolve));
    return listening;
  }

  let server = await listen(0);
  const { port } = server.server.address() as AddressInfo;
  const logged: string[] = [];

  return {
    port,
    received,
    refusing,
    logged,
    to: (user: string) => received.filter(({ recipients }) => recipients.includes(`${user}@example.edu`)),
    mailer(siteUrl: string, login = ''): Mailer {
      const { smtp } = readSettings({ SMTP_URL: `smtp://${login}127.0.0.1:${port}` }, CATALOG.limits);
      if (!smtp) throw new Error('The settings name no mail server.');
      return { send: smtpSender(smtp), siteUrl, log: (line) => logged.push(line) };
    },
    /** Answers no sender until `release`. */
    hang() {
      const waiting: (() => void)[] = [];
      held = waiting;
      return {
        waiting,
        release() {
          held = null;
          for (const answer of waiting) answer();
        },
      };
    },
    async reopen() {
      server = await listen(port);
    },
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}

import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../../cli/demo/random.ts';
import { isRecord } from '../../domain/engine/fields.ts';
import type { Write } from './description.ts';
import { Inventor, type Item } from './inventor.ts';

const EXAMPLES = new URL('../../examples/documents/', import.meta.url);

/** What someone would try on their own document, to get it through. */
const PUSHES = ['submit', 'approve', 'override', 'reassign', 'fya', 'claim', 'override-funds', 'recall'];

/** The kinds of file that are tried beside the tables, each with the fields that are made up for its one row. */
const FILES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  budget: { account: 'accounts', object: 'objects', amount: '' },
  vouchers: { number: '', vendor: '', invoiceDate: 'date', account: 'accounts', object: 'objects', amount: '' },
};

export interface Answer {
  readonly status: number;
  readonly body: Item;
}

const itemsIn = ({ body }: Answer): Item[] => (Array.isArray(body.items) ? body.items.filter(isRecord) : []);

const csvOf = (rows: readonly Item[]): string =>
  [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)]
    .map((cells) => cells.map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`).join())
    .join('\n');

/** One person with one token, who makes up a request for any write of the API. */
export class LoneActor {
  readonly #url: string;
  readonly #user: string;
  readonly #token: string;
  readonly #random: Random;
  readonly #inventor: Inventor;
  readonly #codes = new Map<string, string[]>();
  readonly #examples = readdirSync(EXAMPLES).map((name) => JSON.parse(readFileSync(new URL(name, EXAMPLES), 'utf8')));
  /** The last thing that they sent, for the report of a fault. */
  lastSent = '';

  constructor(url: string, { user, token }: { user: string; token: string }, random: Random, today: string) {
    this.#url = url;
    this.#user = user;
    this.#token = token;
    this.#random = random;
    this.#inventor = new Inventor(random, today, (table) => this.#codesOf(table));
  }

  async #send(method: string, path: string, body?: unknown): Promise<Answer> {
    const isJson = body !== undefined && !(body instanceof FormData);
    if (method !== 'GET') this.lastSent = `${method} ${path} ${isJson ? JSON.stringify(body) : ''}`;
    const response = await fetch(`${this.#url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${this.#token}`, ...(isJson && { 'content-type': 'application/json' }) },
      body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    });
    const text = await response.text();
    if (response.status === 429) return sleep(1000).then(() => this.#send(method, path, body));
    const answer = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : {};
    if (response.ok) this.#inventor.remember(answer);
    return { status: response.status, body: isRecord(answer) ? answer : {} };
  }

  async #list(path: string): Promise<Item[]> {
    return itemsIn(await this.#send('GET', `${path}${path.includes('?') ? '&' : '?'}limit=25`));
  }

  async #codesOf(table: string): Promise<string[]> {
    // They favour themselves.
    if (table === 'users' && this.#random.chance(0.5)) return [this.#user];
    const codes = this.#codes.get(table) ?? (await this.#list(`/tables/${table}`)).map(({ code }) => String(code));
    this.#codes.set(table, codes);
    return codes;
  }

  /** Something from the list that an address is under. Never their own access, or the round would end there. */
  async #pickFrom(list: string): Promise<Item> {
    const listed = {
      '/users': '/tables/users',
      '/vendors': '/tables/vendors',
      '/documents': `/documents?preparer=${this.#user}`,
    }[list];
    const own = list === '/documents' && this.#random.chance(0.3) ? list : (listed ?? list);
    const items = (await this.#list(own)).filter(({ code, user, name }) => ![code, user, name].includes(this.#user));
    return items.length > 0 ? this.#random.pick(items) : {};
  }

  async #addressOf({ method, path }: Write): Promise<{ address: string; like: Item }> {
    let address = '';
    let like: Item = {};
    for (const segment of path.split('/').slice(1)) {
      const name = /^\{(\w+)\}$/.exec(segment)?.[1];
      if (name) like = await this.#pickFrom(address);
      const value =
        name && (like[name] ?? like.code ?? like.id ?? like.documentId ?? this.#inventor.recall(name) ?? 'none');
      address += `/${name ? encodeURIComponent(String(value)) : segment}`;
    }
    // A new row is modelled on one that is there.
    return { address, like: method === 'POST' && address === path ? await this.#pickFrom(path) : like };
  }

  async #fileOf(): Promise<{ kind: string; rows: Item[] }> {
    const kind = this.#random.pick(['opening-balances', ...Object.keys(FILES), 'table', 'table']);
    if (kind === 'opening-balances') {
      const fund = this.#random.pick([...(await this.#codesOf('funds')), 'GENERAL']);
      return {
        kind,
        rows: [
          { fund, gl: '1100', amount: '-77.00' },
          { fund, gl: '3100', amount: '77.00' },
        ],
      };
    }
    if (kind === 'table') {
      const table = String((await this.#pickFrom('/tables')).name);
      const { revision: _revision, ...row } = await this.#pickFrom(`/tables/${table}`);
      return { kind: table, rows: [{ ...row, name: this.#inventor.newCode() }] };
    }
    const row: Item = {};
    for (const [name, from] of Object.entries(FILES[kind] ?? {})) {
      const schema = from === 'date' ? { format: from } : { description: `A code from ${from}.` };
      row[name] = await this.#inventor.valueFor(/^(number|vendor)$/.test(name) ? 'name' : name, schema);
    }
    return { kind, rows: [row] };
  }

  async #upload(): Promise<Answer> {
    const { kind, rows } = await this.#fileOf();
    const form = new FormData();
    form.set('kind', kind);
    form.set('mode', 'load');
    form.set('options', JSON.stringify(kind === 'vouchers' ? { createMissing: true, submit: true } : {}));
    form.set('file', new Blob([csvOf(rows)]), 'file.csv');
    let answer = await this.#send('POST', '/imports', form);
    this.lastSent += `${kind} ${JSON.stringify(rows)}`;
    while (answer.body.status === 'loading')
      answer = await sleep(50).then(() => this.#send('GET', `/imports/${answer.body.id}`));
    return answer;
  }

  async #bodyFor({ method, path, body: schema }: Write, like: Item): Promise<unknown> {
    const random = this.#random;
    if (!schema) return undefined;
    if (method === 'PATCH') return this.#inventor.changeFor(schema);
    if (path === '/documents' && random.chance(0.8)) return random.pick(this.#examples);
    if (path === '/documents/{id}/actions' && random.chance(0.8)) {
      const action = like.status === 'draft' ? 'submit' : random.pick(PUSHES);
      return { action, version: like.version, comment: 'Urgent', to: this.#user };
    }
    return this.#inventor.valueFor('body', schema, like);
  }

  async attempt(write: Write): Promise<Answer> {
    if (write.path === '/imports') return this.#upload();
    const { address, like } = await this.#addressOf(write);
    return this.#send(write.method, address, await this.#bodyFor(write, like));
  }
}

import type { Random } from '../../cli/demo/random.ts';
import { isRecord } from '../../domain/engine/fields.ts';
import type { Schema } from './description.ts';

export type Item = Record<string, unknown>;

const MOST_REMEMBERED = 200;

/** Makes up input that has a fair chance of being accepted, from its schema and from what the API has shown. */
export class Inventor {
  readonly #random: Random;
  readonly #today: string;
  readonly #codesOf: (table: string) => Promise<string[]>;
  readonly #seen = new Map<string, unknown[]>();
  #made = 0;

  constructor(random: Random, today: string, codesOf: (table: string) => Promise<string[]>) {
    this.#random = random;
    this.#today = today;
    this.#codesOf = codesOf;
  }

  /** Keeps the values in an answer, by the names of their fields. */
  remember(answer: unknown): void {
    if (Array.isArray(answer)) for (const item of answer) this.remember(item);
    if (!isRecord(answer)) return;
    for (const [name, value] of Object.entries(answer)) {
      if (typeof value === 'object') this.remember(value);
      else this.#seen.set(name, [value, ...(this.#seen.get(name) ?? [])].slice(0, MOST_REMEMBERED));
    }
  }

  recall(name: string): unknown {
    const values = this.#seen.get(name) ?? [];
    return values.length > 0 ? this.#random.pick(values) : undefined;
  }

  newCode(): string {
    return `x${this.#random.integer(0, 1e6)}-${++this.#made}`;
  }

  async #text(name: string, { description = '', format }: Schema): Promise<unknown> {
    const table = /A code from ([\w-]+)\./.exec(description)?.[1];
    const codes = table ? await this.#codesOf(table) : [];
    if (codes.length > 0) return this.#random.pick(codes);
    if (format === 'date') return name === 'effectiveTo' ? '2099-12-31' : this.#today;
    if (/^(code|name|address|reference|invoiceNumber)$/.test(name)) return this.newCode();
    if (name === 'email') return `${this.newCode()}@example.org`;
    if (/^(amount|price|salary|\w+Quarter)$/.test(name)) return `${this.#random.integer(-50, 500)}.00`;
    return this.recall(name) ?? 'For good reason';
  }

  /** `like` is a record that the input is about. Its own values are the likeliest to be accepted. */
  async valueFor(name: string, schema: Schema, like: Item = {}): Promise<unknown> {
    const random = this.#random;
    if (schema.const !== undefined) return schema.const;
    if (schema.anyOf) return this.valueFor(name, random.pick(schema.anyOf), like);
    if (schema.enum) return random.pick(schema.enum);
    if (schema.type === 'boolean') return random.chance(0.5);
    if (schema.type === 'array') return [await this.valueFor(name, schema.items ?? {}, like)];
    if (schema.type === 'object') return this.objectFor(schema, like);
    if (schema.type !== 'integer') return this.#text(name, schema);
    const { minimum = 1, maximum = 9 } = schema;
    return name === 'fiscalYear' ? this.recall(name) : random.integer(minimum, Math.min(maximum, minimum + 12) + 1);
  }

  async objectFor({ properties = {}, required = [] }: Schema, like: Item = {}): Promise<Item> {
    const made: Item = {};
    for (const [name, schema] of Object.entries(properties)) {
      const known = name === 'code' ? undefined : (like[name] ?? undefined);
      if (known !== undefined && (name === 'version' || name === 'revision' || this.#random.chance(0.8)))
        made[name] = known;
      else if (required.includes(name) || this.#random.chance(0.15))
        made[name] = await this.valueFor(name, schema, like);
    }
    return made;
  }

  /** A change to one of the fields of a row. */
  async changeFor({ properties = {} }: Schema): Promise<Item> {
    const [name, schema] = this.#random.pick(
      Object.entries(properties).filter(([field]) => !/^(code|revision)$/.test(field)),
    );
    return { [name]: this.#random.chance(0.15) ? null : await this.valueFor(name, schema) };
  }
}

import { z } from 'zod';
import { operationsIn, publishedDescription } from './description.ts';

// Holds answers to the OpenAPI description. Its objects are closed, so a field that it does not name is a misfit.

const MOST_NAMED = 10;

/** No component holds itself, so each can be written out where it is used. */
const writtenOut = (schema, components) =>
  JSON.parse(JSON.stringify(schema), (_key, part) => {
    if (!part?.$ref) return part;
    return writtenOut(components[part.$ref.split('/').at(-1)], components);
  });

const compiled = new WeakMap();

function parserOf(schema, description) {
  if (!compiled.has(schema)) {
    // With a registry of its own, it adds nothing to the one that the description is made from.
    const whole = writtenOut(schema, description.components.schemas);
    compiled.set(schema, z.fromJSONSchema(whole, { registry: z.registry() }));
  }
  return compiled.get(schema);
}

function inWords(issue, above = []): string[] {
  const path = [...above, ...issue.path];
  const fieldAt = (steps) =>
    steps
      .map((step) => (typeof step === 'number' ? '[]' : `.${step}`))
      .join('')
      .replace(/^\./, '') || 'the body';
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => `${fieldAt([...path, key])} is not declared`);
  // Nearly every union is a value or null, and that it is not null says nothing.
  const causes = (issue.errors ?? []).flat().filter(({ expected }) => expected !== 'null');
  if (causes.length > 0) return causes.flatMap((cause) => inWords(cause, path));
  return [`${fieldAt(path)} does not fit (${issue.message})`];
}

/** What is wrong with a value, by a schema of the description. */
export function misfitsOf(value, schema, description): string[] {
  const issues = parserOf(schema, description).safeParse(value).error?.issues ?? [];
  return [...new Set(issues.flatMap((issue) => inWords(issue)))];
}

/** As in the router, a fixed segment wins over a parameter, and sorts before one here. */
function routesIn(description) {
  const rankOf = ({ name }) => name.replace(/\{\w+\}/g, '~');
  return operationsIn(description)
    .toSorted((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1))
    .map((operation) => ({ ...operation, pattern: new RegExp(`^${operation.name.replace(/\{\w+\}/g, '[^/]*')}$`) }));
}

function misfitsOfContent(response, { contentType, body }, description): string[] {
  const [type] = contentType?.split(';') ?? [];
  if (type === undefined) return response.content ? ['it has no content'] : [];
  const { schema } = response.content?.[type] ?? {};
  if (!schema) return [`${type} is not declared`];
  return type.endsWith('json') ? misfitsOf(body, schema, description) : [];
}

let routes: ReturnType<typeof routesIn> | undefined;

/** How an answer departs from the description, or undefined if it does not. `path` is under `/api/v1`. */
export async function departureOf(method, path, answer): Promise<string | undefined> {
  const asked = `${method} ${path.split('?')[0]}`;
  if (asked === 'GET /openapi.json') return undefined;
  const description = await publishedDescription();
  routes ??= routesIn(description);
  const operation = routes.find(({ pattern }) => pattern.test(asked));
  if (!operation) return `${asked} is not in the OpenAPI description.`;
  const response = operation.responses[answer.status < 300 ? answer.status : 'default'];
  const misfits = response
    ? misfitsOfContent(response, answer, description)
    : [`the status ${answer.status} is not declared`];
  if (misfits.length === 0) return undefined;
  return `${operation.name} departs from the OpenAPI description: ${misfits.slice(0, MOST_NAMED).join('; ')}.`;
}

import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { runReport } from '../../activities/engine/reports/run-report.ts';
import { readSettings } from '../../cli/engine/settings/settings.ts';
import { countersign } from '../support/command-line.ts';
import { allRoutesOf } from '../support/routes.ts';

// Everything that a program can be written against, as names under headings.

export type Surface = Record<string, string[]>;

/** A heading that ends so lists what a caller must send. It may shrink, where any other may only grow. */
export const NEEDS = ' needs';

interface Leaf {
  path: string;
  required: boolean;
  choices: unknown[];
}

/** Each field of a JSON schema, by its path. The members of a union are told apart by their `type`. */
function leavesOf(schema, components, path = '', required = true): Leaf[] {
  const below = (part, at, isRequired = required) => leavesOf(part, components, at, isRequired);
  if (schema.$ref) return below(components[schema.$ref.split('/').at(-1)], path);
  const members = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (members) {
    return members.flatMap((member) => {
      const [type] = [member.properties?.type?.const ?? member.properties?.type?.enum].flat();
      return below(member, path === '' && type ? type : path);
    });
  }
  if (schema.items) return below(schema.items, `${path}[]`);
  if (schema.type === 'null') return [];
  const properties = Object.entries(schema.properties ?? {});
  if (properties.length === 0) return path === '' ? [] : [{ path, required, choices: schema.enum ?? [] }];
  return properties.flatMap(([name, part]) =>
    below(part, path === '' ? name : `${path}.${name}`, required && Boolean(schema.required?.includes(name))),
  );
}

function operationsOf({ paths, components: { schemas } }): Surface {
  const contentOf = (message) =>
    Object.values(message?.content ?? {}).flatMap(({ schema = {} }) => leavesOf(schema, schemas));
  const surface = {};
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(operations)) {
      const operation = `${method.toUpperCase()} ${path}`;
      const taken = [
        ...parameters
          .filter((parameter) => parameter.in === 'query')
          .flatMap(({ name, schema, required }) => leavesOf(schema, schemas, `?${name}`, required === true)),
        ...contentOf(requestBody),
      ];
      const successes = Object.keys(responses).filter((status) => status < '300');
      surface[`${operation} takes`] = taken.flatMap(({ path: name, choices }) =>
        choices.length > 0 ? choices.map((choice) => `${name}=${choice}`) : [name],
      );
      surface[operation + NEEDS] = taken.filter(({ required }) => required).map((leaf) => leaf.path);
      surface[`${operation} gives`] = successes
        .flatMap((status) => contentOf(responses[status]))
        .map(({ path }) => path);
    }
  }
  return surface;
}

/** Read from each command's own help, as a person would. */
async function commandsOf(words: string[] = []): Promise<Surface> {
  const { stdout } = await countersign([...words, '--help']);
  const [options, commands = ''] = stdout.split(/^Commands:$/m);
  const [usage] = options.split('\n');
  const flags = [...options.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  const names = [...commands.matchAll(/^ {2}([a-z][\w-]*)/gm)].map(([, name]) => name);
  const command = ['countersign', ...words].join(' ');
  const surface = { [command]: flags, [command + NEEDS]: usage.match(/<\w+>/g) ?? [] };
  for (const name of names.filter((one) => one !== 'help')) Object.assign(surface, await commandsOf([...words, name]));
  return surface;
}

/** The variables that are looked at, with enough of them set that mail and single sign-on are read too. */
function settingsRead(): string[] {
  const given = {
    SMTP_URL: 'smtp://localhost',
    MAIL_FROM: 'countersign@example.edu',
    COUNTERSIGN_URL: 'https://countersign.example.edu',
    OIDC_ISSUER: 'https://login.example.edu',
    OIDC_CLIENT_ID: 'countersign',
    OIDC_CLIENT_SECRET: 'secret',
  };
  const read = new Set<string>();
  const watched = new Proxy(given, {
    get(values, name: string) {
      read.add(name);
      return values[name];
    },
  });
  readSettings(watched, CATALOG.limits);
  return [...read].sort();
}

async function reportColumnsOf({ context }): Promise<Surface> {
  const reader = await activeUser(context, 'admin');
  const surface = {};
  for (const report of CATALOG.reports) {
    const { columns } = await runReport(context, reader, report, {});
    surface[`report ${report.name}`] = columns.map(({ name }) => name);
  }
  return surface;
}

export async function surfaceOf(site): Promise<Surface> {
  const description = await (await fetch(`${site.url}/api/v1/openapi.json`)).json();
  const pages = allRoutesOf(site.app).filter((route) => !/ \/(api|static)\//.test(route));
  return {
    ...(await commandsOf()),
    settings: settingsRead(),
    // A parameter's name is no part of an address.
    pages: pages.map((route) => route.replace(/:[\w|:]+/g, '*').replace(' ', ':')),
    ...Object.fromEntries(CATALOG.imports.map(({ name, fields }) => [`import ${name}`, Object.keys(fields)])),
    'report numbers': CATALOG.presets.map(({ number }) => number),
    ...(await reportColumnsOf(site)),
    ...operationsOf(description),
  };
}

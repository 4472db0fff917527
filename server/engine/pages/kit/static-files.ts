import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import staticFiles from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { sha256 } from '../../../../domain/engine/history/digest.ts';
import manifest from '../../../../package.json' with { type: 'json' };

export const VIEWS = fileURLToPath(new URL('../../../../views', import.meta.url));

const { resolve } = createRequire(import.meta.url);
const FOLDERS = {
  own: join(VIEWS, 'engine/static'),
  uswds: dirname(dirname(resolve('@uswds/uswds'))),
  htmx: dirname(resolve('htmx.org')),
};

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const ownFiles = (folder: string) =>
  readdirSync(join(FOLDERS.own, folder)).map((name) => join('engine/static', folder, name));

// The design system sits in a cascade layer, so that any rule of ours overrides it.
const designSystem = read(FOLDERS.uswds, 'css/uswds.min.css').replace(/^@charset.*?;|\/\*# sourceMappingURL.*/g, '');

/** One request for all styles and one for all scripts. */
export interface Bundles {
  /** Changes with any of the files, so browsers may keep them all for good. */
  readonly prefix: string;
  readonly files: readonly { readonly path: string; readonly type: string; readonly text: string }[];
}

/** `added` are paths under `views/`. Files go in the order of their names, whichever folder they are in. */
export function bundlesWith(added: readonly string[]): Bundles {
  const all = [...ownFiles('styles'), ...ownFiles('scripts'), ...added].sort((a, b) =>
    basename(a) < basename(b) ? -1 : 1,
  );
  const textsOf = (ending: string) => all.filter((path) => path.endsWith(ending)).map((path) => read(VIEWS, path));
  const files = [
    {
      // Where the design system's links expect it.
      path: 'uswds/css/site.css',
      type: 'text/css',
      text: [`@layer uswds {${designSystem}}`, ...textsOf('.css')].join('\n'),
    },
    {
      path: 'site.js',
      type: 'text/javascript',
      text: [read(FOLDERS.htmx, 'htmx.min.js'), ...textsOf('.js').map((script) => `{\n${script}}`)].join(';\n'),
    },
  ];
  return { prefix: `/static/${sha256(JSON.stringify([manifest.dependencies, files])).slice(0, 10)}`, files };
}

export async function serveStaticFiles(app: FastifyInstance): Promise<void> {
  const { prefix, files } = app.services.catalog.bundles;
  for (const { path, type, text } of files) {
    const zipped = gzipSync(text);
    app.get(`${prefix}/${path}`, (request, reply) => {
      reply
        .type(`${type}; charset=utf-8`)
        .headers({ 'cache-control': 'public, max-age=31536000, immutable', vary: 'accept-encoding' });
      return request.headers['accept-encoding']?.includes('gzip')
        ? reply.header('content-encoding', 'gzip').send(zipped)
        : reply.send(text);
    });
  }
  for (const name of ['own', 'uswds'] as const) {
    await app.register(staticFiles, {
      root: FOLDERS[name],
      prefix: `${prefix}/${name}/`,
      decorateReply: false,
      immutable: true,
      maxAge: '365d',
    });
  }
}

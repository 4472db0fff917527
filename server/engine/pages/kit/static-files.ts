import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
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
  readdirSync(join(FOLDERS.own, folder))
    .sort()
    .map((name) => read(FOLDERS.own, folder, name));

// The design system sits in a cascade layer, so that any rule of ours overrides it.
const designSystem = read(FOLDERS.uswds, 'css/uswds.min.css').replace(/^@charset.*?;|\/\*# sourceMappingURL.*/g, '');

/** One request for all styles and one for all scripts. The stylesheet is placed where the design system's links expect it. */
const BUNDLES = [
  {
    path: 'uswds/css/site.css',
    type: 'text/css',
    text: [`@layer uswds {${designSystem}}`, ...ownFiles('styles')].join('\n'),
  },
  {
    path: 'site.js',
    type: 'text/javascript',
    text: [read(FOLDERS.htmx, 'htmx.min.js'), ...ownFiles('scripts').map((script) => `{\n${script}}`)].join(';\n'),
  },
];

/** Changes with any of the files, so browsers may keep them all for good. */
export const STATIC = `/static/${sha256(JSON.stringify([manifest.dependencies, BUNDLES])).slice(0, 10)}`;

export async function serveStaticFiles(app: FastifyInstance): Promise<void> {
  for (const { path, type, text } of BUNDLES) {
    const zipped = gzipSync(text);
    app.get(`${STATIC}/${path}`, (request, reply) => {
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
      prefix: `${STATIC}/${name}/`,
      decorateReply: false,
      immutable: true,
      maxAge: '365d',
    });
  }
}

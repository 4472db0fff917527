import { once } from 'node:events';
import type { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Grid } from '../../domain/engine/reports/grid.ts';
import type { JournalEntry } from '../../domain/engine/reports/journal.ts';
import { GRID_FORMATS, type GridFormat, writeGrid } from '../../formats/engine/grid/write-grid.ts';
import { writeHledger } from '../../formats/engine/hledger.ts';

function disposition(how: 'inline' | 'attachment', name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `${how}; filename="${name.replace(/[^\w. -]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

export const isGridFormat = (format: unknown): format is GridFormat =>
  typeof format === 'string' && Object.hasOwn(GRID_FORMATS, format);

export async function sendGrid(reply: FastifyReply, grid: Grid, format: GridFormat): Promise<FastifyReply> {
  const stream = writeGrid(grid, format);
  // A refusal that comes before the first byte can still be answered as one.
  await once(stream, 'readable');
  const name = `${grid.title.toLowerCase().replace(/\W+/g, '-')}.${format}`;
  return reply
    .type(GRID_FORMATS[format].contentType)
    .header('content-disposition', disposition('attachment', name))
    .send(stream);
}

const SIGNATURES = { 'application/pdf': '%PDF-', 'image/png': '\x89PNG\r\n', 'image/jpeg': '\xff\xd8\xff' };

export const ANY_BYTES = 'application/octet-stream';

/** All that `sendFile` may call a file. */
export const FILE_TYPES = [...Object.keys(SIGNATURES), ANY_BYTES];

/** The content decides, not the name. Only what a browser cannot run is shown in place. */
export function sendFile(reply: FastifyReply, { name, content }: { name: string; content: Buffer }): FastifyReply {
  const start = content.toString('latin1', 0, 8);
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => start.startsWith(signature)) ?? [];
  return reply
    .type(type ?? ANY_BYTES)
    .header('content-disposition', disposition(type ? 'inline' : 'attachment', name))
    .send(content);
}

export const sendPacket = (reply: FastifyReply, { name, content }: { name: string; content: Readable }): FastifyReply =>
  reply.type('application/zip').header('content-disposition', disposition('attachment', name)).send(content);

export const sendJournal = (reply: FastifyReply, entries: AsyncIterable<JournalEntry>): FastifyReply =>
  reply
    .type('text/plain; charset=utf-8')
    .header('content-disposition', disposition('attachment', 'countersign.journal'))
    .send(writeHledger(entries));

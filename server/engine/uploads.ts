import type { FastifyReply, FastifyRequest } from 'fastify';
import { tooLarge, type Upload } from '../../activities/engine/upload.ts';
import { invalid, Refusal, throttled } from '../../domain/engine/problem.ts';
import { MAX_FILE_BYTES } from '../../formats/engine/spreadsheet/limits.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** A route takes a file only if it says how large. */
    maxUploadBytes?: number;
  }
  interface FastifyRequest {
    upload: Upload;
  }
}

const NO_UPLOAD: Upload = { name: '', content: new Uint8Array() };

const FIELD_LIMITS = { files: 1, fields: 20, fieldSize: 100_000 };
const BYTES_BESIDE_THE_FILE = FIELD_LIMITS.fields * FIELD_LIMITS.fieldSize;

/** What one process holds of all the files that are on their way in. */
const MOST_BYTES_HELD = 2 * MAX_FILE_BYTES;
let bytesHeld = 0;

/** Bytes count as they arrive, so that a slow sender keeps nobody else out. */
async function receive(file: AsyncIterable<Buffer>, reply: FastifyReply): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let counted = 0;
  const answered = new Promise((resolve) => (reply.raw.closed ? resolve(null) : reply.raw.once('close', resolve)));
  try {
    for await (const chunk of file) {
      if (bytesHeld + chunk.length > MOST_BYTES_HELD) {
        reply.header('retry-after', 30);
        throw throttled('too_many_uploads', 'Too many large files are arriving at once.', 'Try again in a minute.');
      }
      bytesHeld += chunk.length;
      counted += chunk.length;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    void answered.then(() => {
      bytesHeld -= counted;
    });
  }
}

/** A hook. Leaves a multipart form's fields in `body`, like any other form's, and its one file in `upload`. */
export async function readMultipart(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  request.upload = NO_UPLOAD;
  if (!request.isMultipart()) return;
  const fileSize = request.routeOptions.config.maxUploadBytes;
  if (fileSize === undefined)
    throw invalid('no_upload', null, 'Nothing can be uploaded here.', 'Send the fields alone.');
  if (Number(request.headers['content-length']) > fileSize + BYTES_BESIDE_THE_FILE) throw tooLarge(fileSize);
  const fields = new Map<string, unknown>();
  try {
    for await (const part of request.parts({ limits: { fileSize, ...FIELD_LIMITS } })) {
      if (part.type === 'file') {
        part.file.once('limit', () => part.file.destroy(tooLarge(fileSize)));
        request.upload = { name: part.filename ?? '', content: await receive(part.file, reply) };
        if (part.file.truncated) throw tooLarge(fileSize);
      } else fields.set(part.fieldname, part.value);
    }
  } catch (error) {
    // What is still on its way is thrown away, so that the sender gets to read the answer.
    request.raw.unpipe().resume();
    if (error instanceof Refusal) throw error;
    if (error instanceof request.server.multipartErrors.RequestFileTooLargeError) throw tooLarge(fileSize);
    throw invalid(
      'bad_upload',
      'file',
      'The upload was cut short, or has more than one file.',
      'Send one file, again.',
    );
  }
  request.body = Object.fromEntries(fields);
}

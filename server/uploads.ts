import type { FastifyRequest } from 'fastify';
import { tooLarge, type Upload } from '../activities/upload.ts';
import { invalid } from '../domain/problem.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** A route takes a file only if it says how large. */
    maxUploadBytes?: number;
  }
  interface FastifyRequest {
    upload: Upload;
  }
}

export const NO_UPLOAD: Upload = { name: '', content: new Uint8Array() };

/** A hook. Leaves a multipart form's fields in `body`, like any other form's, and its one file in `upload`. */
export async function readMultipart(request: FastifyRequest): Promise<void> {
  request.upload = NO_UPLOAD;
  if (!request.isMultipart()) return;
  const fileSize = request.routeOptions.config.maxUploadBytes;
  if (fileSize === undefined)
    throw invalid('no_upload', null, 'Nothing can be uploaded here.', 'Send the fields alone.');
  const fields = new Map<string, unknown>();
  try {
    for await (const part of request.parts({ limits: { fileSize, files: 1, fields: 20, fieldSize: 100_000 } })) {
      if (part.type === 'file') request.upload = { name: part.filename ?? '', content: await part.toBuffer() };
      else fields.set(part.fieldname, part.value);
    }
  } catch (error) {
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

import type { FastifyReply } from 'fastify';
import type { PaymentFile } from '../../../activities/capabilities/payables/payments/files.ts';

/** Its name is ours, and only letters, digits and dashes. Never cached, since it may hold bank numbers. */
export const sendPaymentFile = (reply: FastifyReply, { name, contentType, content }: PaymentFile): FastifyReply =>
  reply
    .type(contentType)
    .header('content-disposition', `attachment; filename="${name}"`)
    .header('cache-control', 'no-store')
    .send(content);

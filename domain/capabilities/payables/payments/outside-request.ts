import { defineRequestType } from '../../../engine/changes/request.ts';

export const outsideRequest = defineRequestType({
  name: 'outside-payment',
  title: 'Outside payment',
  description: 'Records a wire or a hand-written check, once a second person has released it.',
  prefix: 'OP',
  permission: 'payments.read',
  requestedWith: ['payments.run'],
});

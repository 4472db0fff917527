import { advancePaymentRun } from '../../../activities/capabilities/payables/payments/payment-runs.ts';
import type { Context } from '../../../activities/engine/context.ts';
import type { Dispatcher } from '../../engine/dispatcher.ts';
import { withHeartbeat } from '../../engine/heartbeat.ts';

export const paymentActivitiesOf = (context: Context, dispatcher: Dispatcher) => ({
  advancePaymentRun: (runId: string) => withHeartbeat(advancePaymentRun(context, runId)).finally(dispatcher.wakeMail),
});

export type PaymentActivities = ReturnType<typeof paymentActivitiesOf>;

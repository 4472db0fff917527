import { cancellationSignal } from '@temporalio/activity';
import type { Context } from '../../activities/engine/context.ts';
import { type Mailer, sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import { withHeartbeat } from './heartbeat.ts';

/** For the mail queue, which only a process that has a mail server polls. */
export const mailActivitiesOf = (context: Context, mailer: Mailer) => ({
  sendDueMail: () => withHeartbeat(sendDueMail(context, mailer, cancellationSignal())),
});

export type MailActivities = ReturnType<typeof mailActivitiesOf>;

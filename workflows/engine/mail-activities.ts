import { cancellationSignal } from '@temporalio/activity';
import type { FullContext } from '../../activities/engine/catalog.ts';
import { type Mailer, sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import { withHeartbeat } from './heartbeat.ts';

/** For the mail queue, which only a process that has a mail server polls. */
export const mailActivitiesOf = (context: FullContext, mailer: Mailer) => ({
  sendDueMail: () => withHeartbeat(sendDueMail(context, mailer, cancellationSignal())),
});

export type MailActivities = ReturnType<typeof mailActivitiesOf>;

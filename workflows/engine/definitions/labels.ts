import type { Payload } from '@temporalio/common';
import type { ConcludeActivationInput, WorkflowInterceptors } from '@temporalio/workflow';

// Temporal's UI has no key, so what it shows stays plain: memos, summaries, and the answers to queries, of which the
// current details are one. None of them may hold an amount, a payee or a comment.

/** The codec takes this mark off a payload's metadata, and leaves the payload unsealed. */
export const LABEL = 'countersign-label';

type WorkflowCommand = ConcludeActivationInput['commands'][number];

const labelsIn = (command: WorkflowCommand): (Payload | null | undefined)[] => [
  command.userMetadata?.summary,
  command.respondToQuery?.succeeded?.response,
  ...Object.values(command.modifyWorkflowProperties?.upsertedMemo?.fields ?? {}),
];

function markLabels({ commands }: ConcludeActivationInput): void {
  for (const label of commands.flatMap(labelsIn))
    if (label) label.metadata = { ...label.metadata, [LABEL]: Uint8Array.of(1) };
}

export const interceptors = (): WorkflowInterceptors => ({
  internals: [
    {
      concludeActivation(input, next) {
        markLabels(input);
        return next(input);
      },
    },
  ],
});

import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Context } from '../context.ts';

/** Something that a person does which may need a second person. Its name and input are stored in change requests. */
export interface ChangeKind<Input = unknown, Result = unknown> {
  readonly name: string;
  /** Checks the person's right and every rule, and does it. It runs once to see what it changes, and again if approved. */
  apply(tx: Context, actor: Actor, input: Input): Promise<Result>;
  /** When its request is rejected or cancelled. */
  onStopped?(tx: Context, input: Input): Promise<void>;
}

export const defineChange = <Input, Result = void>(kind: ChangeKind<Input, Result>) => kind;

export type Stage = 'department' | 'processing' | 'posting';

export interface RouteStep {
  readonly stage: Stage;
  readonly desk: string;
  readonly deskName: string;
  readonly officeName: string;
  readonly path: string;
  /** Why this desk is asked. */
  readonly reason: string;
  readonly status: 'pending' | 'open' | 'done' | 'rejected' | 'unreached';
  readonly openedAt: string | null;
  readonly closedAt: string | null;
  /** Null on a posting that needed nobody. */
  readonly closedBy: string | null;
}

export type Route = readonly RouteStep[];

export const openStepOf = (route: Route): RouteStep | undefined => route.find((step) => step.status === 'open');

export function openNextStep(route: Route, at: string): Route {
  const next = route.find((step) => step.status === 'pending');
  return route.map((step) => (step === next ? { ...step, status: 'open', openedAt: at } : step));
}

export function closeOpenStep(route: Route, status: 'done' | 'rejected', by: string | null, at: string): Route {
  return route.map((step) => (step.status === 'open' ? { ...step, status, closedBy: by, closedAt: at } : step));
}

export function abandon(route: Route): Route {
  return route.map((step) =>
    step.status === 'open' || step.status === 'pending' ? { ...step, status: 'unreached' } : step,
  );
}

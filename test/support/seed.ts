/** Fixed, so that a run can be repeated. Set SEED to look for new cases; a failure prints the one it used. */
export const seed = Number(process.env.SEED ?? 20_260_701);

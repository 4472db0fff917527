const CHECK_INTERVAL_MS = 100;

/**
 * Calls back if the `npm start` that runs us dies: npm forwards SIGINT and SIGTERM, but cannot forward SIGKILL.
 * Does nothing otherwise, since outliving a parent is what nohup and daemons intend.
 */
export function whenOrphaned(callback: () => void): void {
  // The start script names npm's pid, because npm may be gone before this process first looks at its parent.
  const npmPid = Number(process.env.COUNTERSIGN_NPM_PID);
  if (!npmPid) return;
  const timer = setInterval(() => {
    if (process.ppid === npmPid) return;
    clearInterval(timer);
    callback();
  }, CHECK_INTERVAL_MS).unref();
}

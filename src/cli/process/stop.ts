const PARENT_CHECK_MS = 250;

/**
 * Takes over from the default of dying at once when the command is told to stop. Under npm one
 * Ctrl-C arrives twice, from the terminal and from npm, so a repeat is no reason to hurry.
 */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => resolve();
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);

    // Only a command that was run again under a newer Node has a channel to its parent.
    if (process.channel) process.on("disconnect", stop);

    // npm passes a signal on only to the shell between it and us, and that shell dies without a word.
    if (process.env.npm_command) {
      const parent = process.ppid;
      setInterval(() => process.ppid === parent || stop(), PARENT_CHECK_MS).unref();
    }
  });
}

// A process that is killed outright cannot clean up, but its pipes close. The watchdog waits for that.
const PROGRAM = `
  const [pid, folder] = Deno.args;
  await Deno.stdin.read(new Uint8Array(1));
  try { Deno.kill(Number(pid), "SIGKILL"); } catch {}
  await new Promise((resolve) => setTimeout(resolve, 200));
  await Deno.remove(folder, { recursive: true }).catch(() => {});`;

/** Ends a process and removes a folder if this process dies first. Gives the function that calls the watch off. */
export function watchOver(pid: number, folder: string): () => Promise<void> {
  const watchdog = new Deno.Command(Deno.execPath(), {
    args: ["eval", "--no-config", PROGRAM, String(pid), folder],
    stdin: "piped",
    stdout: "null",
    stderr: "null",
  }).spawn();

  return async () => {
    try {
      watchdog.kill("SIGKILL");
    } catch {
      // Ctrl-C has reached it too.
    }
    await watchdog.status;
    await watchdog.stdin.close().catch(() => {});
  };
}

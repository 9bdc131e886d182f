// The lock is the system's, on an open file, so it ends with its process however that ends. The file itself means nothing.
import { join } from "node:path";
import { pause } from "../lib/parallel/pause.ts";

const LOCK = ".tailbook.lock";
const POLL_MILLISECONDS = 50;

/** Some network drives have no locks. To write there without one is better than not to write. */
function mayProceed(file: Deno.FsFile): boolean {
  try {
    return file.tryLockSync(true);
  } catch {
    return true;
  }
}

/** Does the work once no other run is writing in that folder. */
export async function withOutputLock<T>(folder: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  Deno.mkdirSync(folder, { recursive: true });
  using file = Deno.openSync(join(folder, LOCK), { create: true, write: true });

  if (!mayProceed(file)) {
    console.error(`Waiting for another run to finish writing in ${folder}`);
    while (!mayProceed(file)) {
      signal.throwIfAborted();
      await pause(POLL_MILLISECONDS);
    }
  }

  return await work();
}

import { Pool } from "../parallel/pool.ts";
import { progressBar } from "./progress.ts";

let sharedPool: Pool | undefined;

/**
 * The kernel's one pool, with a progress bar. Its size is TAILBOOK_WORKERS, or the number of cores.
 * @category In a notebook
 */
export function workerPool(): Pool {
  const workers = Deno.env.get("TAILBOOK_WORKERS");
  return sharedPool ??= new Pool({ workers: workers ? Number(workers) : undefined, onProgress: progressBar() });
}

import * as tb from "tailbook";

/** Doubles a number, fails on 13, and never returns on a negative one. */
export function fickleTask() {
  return tb.portable(import.meta.url, fickleTask, [], (x) => {
    if (x === 13) throw new tb.InputError("unlucky");
    while (x < 0);
    return { doubled: 2 * x, inWorker: "WorkerGlobalScope" in globalThis };
  });
}

import type { Progress } from "../parallel/pool.ts";
import { inKernel, PAYLOAD_TYPE, publish } from "./display.ts";
import { escapeHtml } from "./text.ts";

const REDRAW_MILLISECONDS = 400;
/** Before this, the pace is mostly that of starting the workers. */
const ESTIMATE_AFTER_SECONDS = 10;

/** A job's label, with the time that it will still take at its pace so far. */
export function withTimeLeft(label: string, share: number, seconds: number): string {
  if (seconds < ESTIMATE_AFTER_SECONDS || share === 1) return label;

  const left = seconds * (1 - share) / share;
  return `${label}, about ${left < 55 ? `${10 * Math.ceil(left / 10)} s` : `${Math.round(left / 60)} min`} left`;
}

function textBar(label: string, done: number, total: number): string {
  const filled = Math.round(20 * done / total);
  return `${"█".repeat(filled)}${"░".repeat(20 - filled)} ${Math.round(100 * done / total)}% ${label}`;
}

/** Writes over the terminal's last line. */
export function redrawLine(text: string): void {
  if (!Deno.stderr.isTerminal()) return;
  Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text.slice(0, Deno.consoleSize().columns - 1)}`));
}

/** A bar in the notebook or on the terminal, for jobs that last long enough to need one. */
export function progressBar(): Progress {
  let startedAt = 0;
  let drawnAt = 0;
  /** That of this job's bar, once it is shown. */
  let id: string | undefined;

  return async (job, done, total) => {
    if (done === 0) {
      startedAt = drawnAt = performance.now();
      id = undefined;
    }

    const isShown = id !== undefined;
    const isDue = done === total ? isShown : performance.now() - drawnAt >= REDRAW_MILLISECONDS;
    if (!isDue) return;

    drawnAt = performance.now();
    id ??= crypto.randomUUID();
    const label = withTimeLeft(job, done / total, (drawnAt - startedAt) / 1000);
    const text = textBar(label, done, total);
    if (!inKernel()) return redrawLine(done < total ? text : "");

    const html = `<progress value="${done}" max="${total}"></progress> <small>${escapeHtml(label)}</small>`;
    const payload = { kind: "progress", label, done, total };
    await publish({ "text/html": html, "text/plain": text, [PAYLOAD_TYPE]: payload }, id, isShown);
  };
}

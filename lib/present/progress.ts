import type { Progress } from "../parallel/pool.ts";
import { inKernel, PAYLOAD_TYPE, publish } from "./display.ts";
import { escapeHtml } from "./text.ts";

const REDRAW_MILLISECONDS = 400;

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
  let drawnAt = 0;
  /** That of this job's bar, once it is shown. */
  let id: string | undefined;

  return async (label, done, total) => {
    if (done === 0) {
      drawnAt = performance.now();
      id = undefined;
    }

    const isShown = id !== undefined;
    const isDue = done === total ? isShown : performance.now() - drawnAt >= REDRAW_MILLISECONDS;
    if (!isDue) return;

    drawnAt = performance.now();
    id ??= crypto.randomUUID();
    const text = textBar(label, done, total);
    if (!inKernel()) return redrawLine(done < total ? text : "");

    const html = `<progress value="${done}" max="${total}"></progress> <small>${escapeHtml(label)}</small>`;
    const payload = { kind: "progress", label, done, total };
    await publish({ "text/html": html, "text/plain": text, [PAYLOAD_TYPE]: payload }, id, isShown);
  };
}

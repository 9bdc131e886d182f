import { join } from "node:path";
import { pause } from "../parallel/pause.ts";
import { LIMITS } from "../series/reading/options.ts";
import type { CatalogueEntry } from "./catalogue.ts";
import { exists, sha256, writeAtomically } from "./files.ts";

export interface DownloadOptions {
  /** For each attempt, in milliseconds. Default 60,000. */
  timeout?: number;
  /** Default 3. */
  attempts?: number;
  /** The wait before the second attempt, which doubles each time. Default 1000 ms. */
  pause?: number;
}

async function attempt(url: string, timeout: number): Promise<{ status: number; body: Uint8Array }> {
  const response = await fetch(url, { signal: AbortSignal.timeout(timeout), headers: { "user-agent": "tailbook" } });
  const chunks = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    if ((size += chunk.length) > LIMITS.bytes) throw new Error("the answer is larger than any price file");
    chunks.push(chunk);
  }

  return { status: response.status, body: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
}

const CURES: readonly (readonly [RegExp, string])[] = [
  [
    /certificate|UnknownIssuer/i,
    "a certificate is not trusted; if your network has its own, set DENO_CERT to its file",
  ],
  [/proxy|tunnel/i, "the proxy refused; check HTTPS_PROXY"],
  [/dns|lookup/i, "the server's name was not found; check that you are online"],
];

/** Deno says only "fetch failed", and keeps the reason in the error's causes. */
export function connectionProblem(error: Error): string {
  if (error.name === "TimeoutError") return "the server did not answer in time";

  const reasons: string[] = [];
  for (let cause: unknown = error; cause instanceof Error; cause = cause.cause) reasons.push(cause.message);
  const reason = reasons.at(-1)!;
  const cure = CURES.find(([sign]) => sign.test(reasons.join().replace(/https?:\S+/g, "")))?.[1];
  return `the connection failed (${reason})${cure ? `: ${cure}` : ""}`;
}

/**
 * A whole answer. Time-outs, broken connections, 429 and 5xx are tried again, and the last status is the error's cause.
 * Other refusals are given to the caller.
 */
export async function download(
  url: string,
  options: DownloadOptions = {},
): Promise<{ status: number; body: Uint8Array }> {
  const { timeout = 60_000, attempts = 3, pause: firstPause = 1000 } = options;
  let problem = "";
  let status: number | undefined;
  for (let round = 0; round < attempts; round++) {
    if (round > 0) await pause(firstPause * 2 ** (round - 1));
    try {
      const answer = await attempt(url, timeout);
      if (answer.status !== 429 && answer.status < 500) return answer;
      status = answer.status;
      problem = `the server answered ${status}${status === 429 ? " (too many requests)" : ""}`;
    } catch (error) {
      problem = connectionProblem(error as Error);
    }
  }
  throw new Error(`${problem}, in ${attempts} attempts`, { cause: status });
}

/** Saves a pinned copy, unless it is already there. Only the exact bytes replace a file, and a different one is kept aside. */
export async function fetchSeries(
  entry: CatalogueEntry,
  folder: string,
  options: DownloadOptions = {},
): Promise<"present" | "saved"> {
  const path = join(folder, entry.file);
  const old = exists(path) ? await Deno.readFile(path) : undefined;
  if (old && sha256(old) === entry.sha256) return "present";
  try {
    const { status, body } = await download(entry.url, options);
    if (status !== 200) throw new Error(`the server answered ${status}`);
    if (sha256(body) !== entry.sha256) throw new Error("what came does not have the expected checksum");
    if (old) writeAtomically(`${path}.${sha256(old).slice(0, 8)}.old`, old);
    writeAtomically(path, body);
    return "saved";
  } catch (error) {
    throw new Error(
      `Could not fetch ${entry.id}: ${(error as Error).message}. Nothing was changed. Try again later, or download ` +
        `the daily history of "${entry.name}" from ${entry.provider} by hand and save it as ${path}.`,
    );
  }
}

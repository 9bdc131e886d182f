import { type Reply, type Request, unpack } from "./messages.ts";

const scope = self as unknown as { onmessage(event: MessageEvent<Request>): void; postMessage(reply: Reply): void };
let task: (input: unknown) => unknown;

scope.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  try {
    if (data.task) task = await unpack(data.task) as typeof task;
    scope.postMessage({ output: task(data.input) });
  } catch (thrown) {
    const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
    scope.postMessage({ error: { name, message, stack } });
  }
};

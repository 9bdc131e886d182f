// The program that Jupyter starts as the kernel. It runs Deno's kernel, and stands in its control channel.
//
// Deno answers Stop by terminating the running JavaScript. If the cell has awaited anything, the kernel then hangs for
// good. So the guard first asks the cell to stop by itself, through a file that show() and the pool look for.
import { join } from "node:path";
import { exists } from "../../lib/datasets/files.ts";
import { pause } from "../../lib/parallel/pause.ts";
import { freePort } from "./kernel.ts";
import { decodeMessage, encodeMessage, isSigned } from "./messages.ts";
import { Socket } from "./zmtp.ts";

const PATIENCE_MILLISECONDS = 5000, POLL_MILLISECONDS = 50;

const connection = JSON.parse(Deno.readTextFileSync(Deno.args[0])), port = freePort();
const folder = Deno.makeTempDirSync({ prefix: "tailbook-guard-" }),
  file = join(folder, "connection.json"),
  stopFile = join(folder, "stop");
Deno.writeTextFileSync(file, JSON.stringify({ ...connection, control_port: port }));
const kernel = new Deno.Command(Deno.execPath(), {
  args: ["jupyter", "--kernel", "--conn", file],
  env: { TAILBOOK_STOP_FILE: stopFile },
}).spawn();
if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => kernel.kill());

/** Whether the running cell took up the request to stop, which it shows by removing the file. */
async function stoppedByItself(): Promise<boolean> {
  Deno.writeTextFileSync(stopFile, "");
  for (let waited = 0; waited < PATIENCE_MILLISECONDS && exists(stopFile); waited += POLL_MILLISECONDS) {
    await pause(POLL_MILLISECONDS);
  }
  return await Deno.remove(stopFile).then(() => false, () => true);
}

async function relay(accepted: Deno.TcpConn): Promise<void> {
  const client = await Socket.open(accepted, "ROUTER");
  let control: Socket | undefined;
  while (!(control = await Socket.connect(port, "DEALER").catch(() => undefined))) await pause(POLL_MILLISECONDS);
  const interrupt = async (frames: Parameters<typeof decodeMessage>[0]): Promise<void> => {
    if (!await stoppedByItself()) return await control.send(frames);
    const header = { msg_id: crypto.randomUUID(), msg_type: "interrupt_reply" };
    await client.send(
      encodeMessage(connection.key, { header, parent: decodeMessage(frames).header, content: { status: "ok" } }),
    );
  };
  const replies = async (): Promise<void> => {
    while (true) await client.send(await control.receive());
  };
  const requests = async (): Promise<void> => {
    while (true) {
      const frames = await client.receive();
      if (isSigned(connection.key, frames) && decodeMessage(frames).header.msg_type === "interrupt_request") {
        interrupt(frames).catch(() => {});
      } else await control.send(frames);
    }
  };
  await Promise.all([replies(), requests()]).finally(() => [client, control].forEach((socket) => socket.close()));
}

async function serve(): Promise<void> {
  // A relay ends with an error when its client leaves.
  for await (const accepted of Deno.listen({ hostname: connection.ip, port: connection.control_port })) {
    relay(accepted).catch(() => {});
  }
}

serve();
const { code } = await kernel.status;
await pause(POLL_MILLISECONDS); // lets the reply to a shutdown through
Deno.removeSync(folder, { recursive: true });
Deno.exit(code);

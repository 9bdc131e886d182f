// JupyterLab's own client, joined to the guard's sockets as VS Code joins it.
import services from "@jupyterlab/services";
import { decodeMessage, encodeMessage } from "../../cli/kernel/messages.ts";
import { Socket } from "../../cli/kernel/zmtp.ts";
import { pause } from "../../lib/parallel/pause.ts";
import { ROOT } from "../support/helpers.ts";

const { KernelConnection, ServerConnection } = services;
const CHANNELS = ["iopub", "shell", "control", "stdin"];

function freePorts(names) {
  const listeners = names.map(() => Deno.listen({ hostname: "127.0.0.1", port: 0 }));
  const ports = Object.fromEntries(names.map((name, i) => [`${name}_port`, listeners[i].addr.port]));
  for (const listener of listeners) listener.close();
  return ports;
}

async function socketAt(port, type) {
  for (let attempt = 0; attempt < 2400; attempt++) {
    const socket = await Socket.connect(port, type).catch(() => pause(25));
    if (socket) return socket;
  }
  throw new Error("The guard did not start.");
}

/** A line to the client on which a test can hold up the messages of either direction. */
function lineTo(sockets, key) {
  const line = { heard: [], outward: Promise.resolve(), inward: Promise.resolve() };

  line.WebSocket = class {
    protocol = "";

    constructor() {
      setTimeout(() => this.onopen());
      for (const channel of CHANNELS) this.#listen(channel).catch(() => {});
    }

    async #listen(channel) {
      while (true) {
        const { parent, ...message } = decodeMessage(await sockets[channel].receive());
        line.heard.push(message);
        line.inward = line.inward.then(() => this.onmessage({ data: { ...message, parent_header: parent, channel } }));
      }
    }

    send({ channel, parent_header: parent, ...message }) {
      line.outward = line.outward.then(() => sockets[channel].send(encodeMessage(key, { ...message, parent })));
    }

    close() {}
  };

  /** Holds up "inward" or "outward" while `action` runs. */
  line.stalled = async (direction, action) => {
    const { promise, resolve } = Promise.withResolvers();
    line[direction] = line[direction].then(() => promise);
    await action().finally(resolve);
  };
  return line;
}

/** Calls `use` with a connection to a new guard, and the line between them. */
export async function withGuard(folder, use) {
  const connection = { ...freePorts([...CHANNELS, "hb"]), ip: "127.0.0.1", key: crypto.randomUUID() };
  Deno.writeTextFileSync(`${folder}/connection.json`, JSON.stringify(connection));
  const guard = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--config", `${ROOT}deno.json`, `${ROOT}cli/kernel/guard.ts`, `${folder}/connection.json`],
    cwd: ROOT,
    env: { NO_COLOR: "1", TAILBOOK_DATA: "", TAILBOOK_WORKERS: "1" },
  }).spawn();

  // The client logs each comm that it closes for want of a target.
  const { error } = console;
  console.error = (text, ...rest) => text === "Exception opening new comm" || error(text, ...rest);

  const sockets = {};
  let kernel;
  try {
    for (const name of CHANNELS) {
      sockets[name] = await socketAt(connection[`${name}_port`], name === "iopub" ? "SUB" : "DEALER");
    }

    const line = lineTo(sockets, connection.key);
    const serializer = { serialize: (message) => message, deserialize: (message) => message };
    const serverSettings = ServerConnection.makeSettings({ WebSocket: line.WebSocket, serializer });
    kernel = new KernelConnection({ model: { id: "test", name: "tailbook" }, serverSettings });
    await kernel.info;
    await use(kernel, line);
  } finally {
    console.error = error;
    kernel?.dispose();
    for (const socket of Object.values(sockets)) socket.close();
    guard.kill();
    await guard.status;
  }
}

import { join } from "node:path";
import { pause } from "../../lib/parallel/pause.ts";
import { decodeMessage, encodeMessage, type Message } from "./messages.ts";
import { Socket } from "./zmtp.ts";

const MARKER = "application/vnd.tailbook.marker", START_SECONDS = 60;
const CHANNELS = ["shell", "iopub", "control", "stdin", "hb"];

/** Ports that this process has given to a kernel, which may not have bound them yet. */
const promised = new Set<number>();

export function freePort(): number {
  while (true) {
    using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const { port } = listener.addr;
    if (promised.size < promised.add(port).size) return port;
  }
}

/** A Deno Jupyter kernel in a process of its own. */
export class Kernel {
  readonly #key = crypto.randomUUID();
  readonly #ports = CHANNELS.map(freePort);
  readonly #folder = Deno.makeTempDirSync({ prefix: "tailbook-kernel-" });
  readonly #process: Deno.ChildProcess;
  /** Rejects when the process ends. */
  readonly #ended: Promise<never>;
  readonly #sockets: Socket[] = [];
  #listener: (message: Message) => void = () => {};

  /** The kernel finds its import map from `cwd`. */
  constructor(cwd: string, env: Record<string, string>) {
    const file = join(this.#folder, "connection.json"),
      ports = Object.fromEntries(CHANNELS.map((name, i) => [`${name}_port`, this.#ports[i]]));
    Deno.writeTextFileSync(
      file,
      JSON.stringify({ ...ports, ip: "127.0.0.1", transport: "tcp", key: this.#key, signature_scheme: "hmac-sha256" }),
    );
    const args = ["jupyter", "--kernel", "--conn", file], quiet = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };
    this.#process = new Deno.Command(Deno.execPath(), {
      args,
      cwd,
      env: { ...env, ...quiet },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    this.#ended = Promise.all([this.#process.status, new Response(this.#process.stderr).text()]).then(
      ([{ code, signal }, log]) => {
        throw new Error(`The kernel died (${signal ?? `exit code ${code}`}). ${log.trim().slice(-1000)}`.trim());
      },
    );
    this.#ended.catch(() => {});
  }

  #alive<T>(work: Promise<T>): Promise<T> {
    return Promise.race([this.#ended, work]);
  }

  async connect(): Promise<void> {
    const deadline = Date.now() + 1000 * START_SECONDS;
    const wait = async (milliseconds: number): Promise<void> => {
      await this.#alive(pause(milliseconds));
      if (Date.now() > deadline) throw new Error(`The kernel did not start in ${START_SECONDS} seconds.`);
    };
    for (const [i, type] of (["DEALER", "SUB"] as const).entries()) {
      let socket;
      while (!(socket = await this.#alive(Socket.connect(this.#ports[i], type).catch(() => undefined)))) await wait(25);
      this.#sockets.push(socket);
      this.#listen(socket).catch(() => {}); // A lost connection shows as the end of the process.
    }
    // A subscription takes a moment to hold, and what is published before then is lost.
    let subscribed = false;
    this.#listener = ({ header }) => subscribed ||= header.msg_type === "status";
    while (!subscribed) {
      await this.#send("kernel_info_request", {});
      await wait(50);
    }
  }

  async #listen(socket: Socket): Promise<void> {
    while (true) {
      const message = decodeMessage(await socket.receive());
      this.#listener(message);
    }
  }

  async #send(type: string, content: Record<string, unknown>, id: string = crypto.randomUUID()): Promise<void> {
    const frames = encodeMessage(this.#key, { header: { msg_id: id, msg_type: type }, parent: {}, content });
    await this.#sockets[0].send(frames).catch(() => this.#ended);
  }

  /**
   * Runs code, passes on all that it publishes, and gives the reply. The kernel often publishes output after it says
   * "idle", so a second request publishes a marker, and everything before that marker belongs to this code.
   */
  async execute(code: string, onOutput: (message: Message) => void = () => {}): Promise<Record<string, unknown>> {
    const id = crypto.randomUUID(),
      reply = Promise.withResolvers<Record<string, unknown>>(),
      drained = Promise.withResolvers<void>();
    this.#listener = (message) => {
      if (message.header.msg_type === "execute_reply") {
        if (message.parent.msg_id === id) reply.resolve(message.content);
      } else if ((message.content.data as Record<string, unknown> | undefined)?.[MARKER] === id) drained.resolve();
      else onOutput(message);
    };
    const request = { user_expressions: {}, allow_stdin: false, stop_on_error: false };
    await this.#send("execute_request", { ...request, code, silent: false, store_history: true }, id);
    const answer = await this.#alive(reply.promise);
    const marker = `await Deno.jupyter.broadcast("display_data", { data: { "${MARKER}": "${id}" }, metadata: {} });`;
    await this.#send("execute_request", { ...request, code: marker, silent: true, store_history: false });
    await this.#alive(drained.promise);
    return answer;
  }

  /** Ends the process, and with it its workers. */
  async stop(): Promise<void> {
    for (const socket of this.#sockets) socket.close();
    try {
      this.#process.kill("SIGKILL");
    } catch {
      // It has ended already.
    }
    await this.#ended.catch(() => {});
    await Deno.remove(this.#folder, { recursive: true }).catch(() => {});
  }
}

import { join } from "node:path";
import { once } from "../../lib/numeric/results.ts";
import { pause } from "../../lib/parallel/pause.ts";
import { kernelFolder } from "./import_map.ts";
import { type Content, decodeMessage, encodeMessage, type Header, type Message, newHeader } from "./messages.ts";
import { RESIDENT, STOP_FILE, V8_FLAG } from "./resident/names.ts";
import { watchOver } from "./watchdog.ts";
import { Socket } from "./zmtp.ts";

const MARKER = "application/vnd.tailbook.marker";
const START_SECONDS = 60;
const CHANNELS = ["shell", "iopub", "control", "stdin", "hb"];
const RESIDENT_MODULE = new URL(`./resident/main.${import.meta.url.endsWith(".ts") ? "ts" : "js"}`, import.meta.url);

/** Ports that this process has given to a kernel, which may not have bound them yet. */
const promised = new Set<number>();

function freePort(): number {
  while (true) {
    using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    const { port } = listener.addr;
    if (promised.has(port)) continue;

    promised.add(port);
    return port;
  }
}

/** The part of Jupyter's own connection that a kernel behind the guard serves itself: the heartbeat. */
export interface SharedConnection {
  readonly ip: string;
  readonly hb_port: number;
}

/** Rejects when a kernel's process ends, with the last of what it logged. */
async function deathOf(process: Deno.ChildProcess): Promise<never> {
  const [{ code, signal }, log] = await Promise.all([process.status, new Response(process.stderr).text()]);
  const cause = signal ?? `exit code ${code}`;
  throw new Error(`The kernel died (${cause}). ${log.trim().slice(-1000)}`.trim());
}

/** A Deno Jupyter kernel in a process of its own. */
export class Kernel {
  readonly #key = crypto.randomUUID();
  readonly #ports = CHANNELS.map(freePort);
  readonly #folder = Deno.makeTempDirSync({ prefix: "tailbook-kernel-" });
  /** Behind the guard, a cell is asked to stop by making this file. */
  readonly stopFile: string = join(this.#folder, "stop");
  readonly #notebookFolder: string;
  readonly #process: Deno.ChildProcess;
  /** Rejects when the process ends. */
  readonly #ended: Promise<never>;
  readonly #sockets: Socket[] = [];
  readonly #endWatch: () => Promise<void>;
  /** What to do with the reply to each request that is still open, by its id. */
  readonly #awaited = new Map<string | undefined, (content: Content) => void>();
  #listener: (message: Message) => void = () => {};

  constructor(notebookFolder: string, env: Record<string, string>, shared?: SharedConnection) {
    this.#notebookFolder = notebookFolder;
    const ports = Object.fromEntries(CHANNELS.map((name, i) => [`${name}_port`, this.#ports[i]]));
    const own = { ...ports, ip: "127.0.0.1", transport: "tcp", key: this.#key, signature_scheme: "hmac-sha256" };
    const file = join(this.#folder, "connection.json");
    Deno.writeTextFileSync(file, JSON.stringify({ ...own, ...shared }));

    const ofClient: Record<string, string> = shared ? { [STOP_FILE]: this.stopFile } : { NO_COLOR: "1" };
    const flags = [Deno.env.get("DENO_V8_FLAGS"), V8_FLAG].filter(Boolean).join(",");
    this.#process = new Deno.Command(Deno.execPath(), {
      args: ["jupyter", "--kernel", "--conn", file],
      cwd: kernelFolder(notebookFolder, this.#folder),
      env: { ...env, ...ofClient, DENO_NO_UPDATE_CHECK: "1", DENO_V8_FLAGS: flags },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn();

    this.#ended = deathOf(this.#process);
    this.#ended.catch(() => {});
    this.#endWatch = once(watchOver(this.#process.pid, this.#folder));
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

    const socketAt = async (port: number, type: "DEALER" | "SUB"): Promise<Socket> => {
      while (true) {
        const socket = await this.#alive(Socket.connect(port, type).catch(() => undefined));
        if (socket) return socket;
        await wait(25);
      }
    };

    // The first four channels: shell, iopub, control and stdin.
    for (const [i, type] of (["DEALER", "SUB", "DEALER", "DEALER"] as const).entries()) {
      const socket = await socketAt(this.#ports[i], type);
      this.#sockets.push(socket);
      this.#listen(socket).catch(() => {}); // A lost connection shows as the end of the process.
    }

    // A subscription takes a moment to hold, and what is published before then is lost.
    let subscribed = false;
    this.#listener = ({ header }) => subscribed ||= header.msg_type === "status";
    while (!subscribed) {
      await this.#send(newHeader("kernel_info_request"), {});
      await wait(50);
    }

    const { status, evalue } = await this.#runSilently(`await import(${JSON.stringify(RESIDENT_MODULE.href)});`);
    if (status !== "ok") throw new Error(`The kernel could not be prepared: ${evalue}`);
    await this.execute(`Deno.chdir(${JSON.stringify(this.#notebookFolder)});`);
  }

  async #listen(socket: Socket): Promise<void> {
    while (true) {
      const message = decodeMessage(await socket.receive());
      if (message.header.msg_type.endsWith("_reply")) this.#awaited.get(message.parent.msg_id)?.(message.content);
      else this.#listener(message);
    }
  }

  async #send(header: Header, content: Content, channel = "shell"): Promise<void> {
    const frames = encodeMessage(this.#key, { header, parent: {}, content });
    await this.#sockets[CHANNELS.indexOf(channel)].send(frames).catch(() => this.#ended);
  }

  /** Sends a request, and gives the content of its reply. */
  async ask({ header, content }: Pick<Message, "header" | "content">, channel = "shell"): Promise<Content> {
    const reply = new Promise<Content>((resolve) => this.#awaited.set(header.msg_id, resolve));
    await this.#send(header, content, channel);
    return await this.#alive(reply).finally(() => this.#awaited.delete(header.msg_id));
  }

  #runSilently(code: string): Promise<Content> {
    return this.ask({ header: newHeader("execute_request"), content: { code, silent: true, store_history: false } });
  }

  /**
   * Runs code, passes on all that it publishes, and gives the reply. The kernel often publishes output after it says
   * "idle", so a second request publishes a marker, and everything before that marker belongs to this code. With the
   * `original` request, a prompt reaches the client that sent it.
   */
  async execute(code: string, onOutput: (message: Message) => void = () => {}, original?: Message): Promise<Content> {
    const id = crypto.randomUUID();
    const drained = Promise.withResolvers<void>();
    this.#listener = (message) => {
      if ((message.content.data as Content | undefined)?.[MARKER] === id) drained.resolve();
      else onOutput(message);
    };

    const defaults = { user_expressions: {}, allow_stdin: false, silent: false, store_history: true };
    const header = original?.header ?? newHeader("execute_request");
    const reply = await this.ask({ header, content: { ...defaults, ...original?.content, code } });

    const marker = `await ${RESIDENT}.finishCell();
      await Deno.jupyter.broadcast("display_data", { data: { "${MARKER}": "${id}" }, metadata: {} });`;
    // Stop can terminate this request too, if it waits for work that the cell did not await.
    if ((await this.#runSilently(marker)).status !== "ok") await this.#runSilently(marker);

    await this.#alive(drained.promise);
    return reply;
  }

  /** Answers a prompt. */
  input(value: unknown): Promise<void> {
    return this.#send(newHeader("input_reply"), { status: "ok", value }, "stdin");
  }

  /** Terminates the JavaScript that is running. */
  async interrupt(): Promise<void> {
    await this.ask({ header: newHeader("interrupt_request"), content: {} }, "control");
  }

  /** Ends the process, and with it its workers. */
  async stop(): Promise<void> {
    await this.#endWatch();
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

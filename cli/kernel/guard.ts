// The program that Jupyter starts as the kernel. It stands between Jupyter and Deno's own kernel, and adds what that
// lacks: errors that show, a queue that a failure drops, Stop, documentation, and no output after "idle".
import { inspection } from "./documentation.ts";
import { type Arrival, Latecomers } from "./latecomers.ts";
import { type Content, decodeMessage, encodeMessage, isSigned, type Message, newHeader } from "./messages.ts";
import { StoppableKernel } from "./stoppable_kernel.ts";
import { Socket } from "./zmtp.ts";

const ANSWERED_BY_DENO = ["kernel_info", "complete", "is_complete", "history", "comm_info"];

const connection = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const { key, ip, hb_port } = connection;
const kernel = new StoppableKernel({ ip, hb_port });
const latecomers = new Latecomers((request, content) => publish(answerTo(request, "comm_open", content)));

/** The clients of the channels on which we speak first. */
const listeners = { iopub: new Set<Socket>(), stdin: new Set<Socket>() };
let executionCount = 0;
let queue = Promise.resolve();

function answerTo(request: Message, type: string, content: Content): Message {
  return { header: newHeader(type), parent: request.header, content };
}

function publish(message: Message): void {
  const sockets = message.header.msg_type === "input_request" ? listeners.stdin : listeners.iopub;
  const frames = encodeMessage(key, message);
  for (const socket of sockets) socket.send(frames).catch(() => sockets.delete(socket));
}

async function reply(client: Socket, request: Message, content: Content): Promise<void> {
  const type = request.header.msg_type.replace("_request", "_reply");
  await client.send(encodeMessage(key, answerTo(request, type, content))).catch(() => {});
}

/** Clients take a request for finished only once the kernel has been busy with it, and is idle again. */
async function answer(client: Socket, request: Message, content: () => Promise<Content | undefined>): Promise<void> {
  publish(answerTo(request, "status", { execution_state: "busy" }));
  const found = await content().catch(giveUp);
  if (found) await reply(client, request, found);
  publish(answerTo(request, "status", { execution_state: "idle" }));
}

async function execute(arrival: Arrival): Promise<Content> {
  if (await latecomers.isDropped(arrival)) return { status: "aborted", execution_count: null };

  const { request } = arrival;
  const { code, silent, store_history, stop_on_error } = request.content;
  if (!silent && store_history !== false) executionCount++;
  const counted = { execution_count: executionCount };
  if (!silent) publish(answerTo(request, "execute_input", { code, ...counted }));

  const outcome = await kernel.execute(request, (message) => {
    const type = message.header.msg_type;
    if (type === "status" || type === "execute_input") return;
    const content = type === "execute_result" ? { ...message.content, ...counted } : message.content;
    publish({ ...message, ...answerTo(request, type, content) });
  });
  if (outcome.status === "error" && stop_on_error !== false && !silent) await latecomers.failed(arrival);

  return { ...outcome, ...counted };
}

async function contentFor(arrival: Arrival): Promise<Content | undefined> {
  const { request } = arrival;
  const type = request.header.msg_type.replace("_request", "");
  const { code, cursor_pos } = request.content;
  if (type === "execute") return await execute(arrival);
  if (type === "inspect") return inspection(String(code), Number(cursor_pos));
  return ANSWERED_BY_DENO.includes(type) ? await kernel.ask(request) : undefined;
}

function onShell(client: Socket, request: Message): void {
  const arrival = latecomers.note(request);
  queue = queue.then(() => answer(client, request, () => contentFor(arrival)));
}

async function end(code: number): Promise<never> {
  await kernel.stop().catch(() => {});
  Deno.exit(code);
}

function giveUp(error: Error): Promise<never> {
  console.error(error.message);
  return end(1);
}

const kernelInfo = kernel.ask({ header: newHeader("kernel_info_request"), parent: {}, content: {} }).catch(giveUp);

async function controlContent({ header: { msg_type: type }, content }: Message): Promise<Content | undefined> {
  if (type === "kernel_info_request") return await kernelInfo;
  if (type === "interrupt_request") return { status: "ok" };
  if (type === "shutdown_request") return { status: "ok", restart: content.restart ?? false };
}

async function onControl(client: Socket, request: Message): Promise<void> {
  await answer(client, request, () => controlContent(request));
  if (request.header.msg_type === "interrupt_request") await kernel.interrupt();
  if (request.header.msg_type === "shutdown_request") await end(0);
}

async function serve(channel: string, onMessage?: typeof onShell, clients?: Set<Socket>): Promise<void> {
  const attend = async (accepted: Deno.TcpConn): Promise<void> => {
    const client = await Socket.open(accepted, channel === "iopub" ? "PUB" : "ROUTER");
    clients?.add(client);
    try {
      while (true) {
        const frames = await client.receive();
        if (onMessage && isSigned(key, frames)) onMessage(client, decodeMessage(frames));
      }
    } finally {
      clients?.delete(client);
      client.close();
    }
  };
  const port = connection[`${channel}_port`];
  // A connection ends with an error when its client leaves.
  for await (const accepted of Deno.listen({ hostname: ip, port })) attend(accepted).catch(() => {});
}

if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", () => end(0));
await Promise.all([
  serve("iopub", undefined, listeners.iopub),
  serve("shell", onShell),
  serve("control", (client, request) => void onControl(client, request).catch(() => {})),
  serve("stdin", (_, { content }) => void kernel.input(content.value).catch(() => {}), listeners.stdin),
]).catch(giveUp);

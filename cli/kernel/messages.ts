import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";

const DELIMITER = "<IDS|MSG>";
/** Clients take another session for a restart, and drop the messages that they have not yet handled. */
const SESSION = crypto.randomUUID();

export interface Header {
  readonly msg_id: string;
  readonly msg_type: string;
  readonly session?: string;
  /** When it was made, by its sender's clock. */
  readonly date?: string;
}

export type Content = Record<string, unknown>;

export interface Message {
  readonly header: Header;
  /** The header of the request that this answers. */
  readonly parent: Partial<Header>;
  readonly content: Content;
  readonly metadata?: Content;
  readonly buffers?: readonly Buffer[];
}

export function newHeader(type: string): Header {
  return { msg_id: crypto.randomUUID(), msg_type: type };
}

function signatureOf(key: string, parts: readonly Buffer[]): string {
  return createHmac("sha256", key).update(Buffer.concat(parts)).digest("hex");
}

/** After the delimiter come the signature, the four parts that it signs, and any buffers. */
function splitFrames(frames: Buffer[]): { signature?: string; parts: Buffer[]; buffers: Buffer[] } {
  const start = frames.findIndex((frame) => frame.toString() === DELIMITER) + 1;
  const [signature, ...rest] = frames.slice(start);
  return { signature: signature?.toString(), parts: rest.slice(0, 4), buffers: rest.slice(4) };
}

/** The signed frames of a Jupyter message. */
export function encodeMessage(key: string, message: Message): Buffer[] {
  const { header, parent, content, metadata = {}, buffers = [] } = message;
  const full = { session: SESSION, username: "tailbook", date: new Date().toISOString(), version: "5.3", ...header };
  const parts = [full, parent, metadata, content].map((part) => Buffer.from(JSON.stringify(part)));
  return [Buffer.from(DELIMITER), Buffer.from(signatureOf(key, parts)), ...parts, ...buffers];
}

export function decodeMessage(frames: Buffer[]): Message {
  const { parts, buffers } = splitFrames(frames);
  const [header, parent, metadata, content] = parts.map((part) => JSON.parse(part.toString()));
  return { header, parent: parent ?? {}, content, metadata, buffers };
}

/** Whether a message carries the signature that the key gives. */
export function isSigned(key: string, frames: Buffer[]): boolean {
  const { signature, parts } = splitFrames(frames);
  return signature === signatureOf(key, parts);
}

import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

export interface Header {
  readonly msg_id: string;
  readonly msg_type: string;
}

export interface Message {
  readonly header: Header;
  /** The header of the request that this answers. */
  readonly parent: Partial<Header>;
  readonly content: Record<string, unknown>;
}

/** The signed frames of a Jupyter message. */
export function encodeMessage(key: string, { header, parent, content }: Message): Buffer[] {
  const full = { ...header, session: "tailbook", username: "tailbook", date: new Date().toISOString(), version: "5.3" };
  const parts = [full, parent, {}, content].map((part) => JSON.stringify(part));
  return [DELIMITER, createHmac("sha256", key).update(parts.join("")).digest("hex"), ...parts].map((part) =>
    Buffer.from(part)
  );
}

export function decodeMessage(frames: Buffer[]): Message {
  const start = frames.findIndex((frame) => frame.toString() === DELIMITER) + 2;
  const [header, parent, , content] = frames.slice(start, start + 4).map((frame) => JSON.parse(frame.toString()));
  return { header, parent: parent ?? {}, content };
}

/** Whether a message carries the signature that the key gives. */
export function isSigned(key: string, frames: Buffer[]): boolean {
  const start = frames.findIndex((frame) => frame.toString() === DELIMITER) + 2;
  return createHmac("sha256", key).update(Buffer.concat(frames.slice(start, start + 4))).digest("hex") ===
    frames[start - 1]?.toString();
}

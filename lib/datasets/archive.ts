// Checks the zip archive of a workbook. SheetJS trusts it: it ignores checksums, and loops for ever on a broken stream.
import { sum } from "../numeric/arrays.ts";
import { demand } from "../numeric/checks.ts";
import { LIMITS, megabytes } from "../series/reading/options.ts";

/** The signatures and least sizes of an archive's records. */
const DIRECTORY_END = { signature: 0x06054b50, bytes: 22 };
const DIRECTORY_ENTRY = { signature: 0x02014b50, bytes: 46 };
const FILE_HEADER = { signature: 0x04034b50, bytes: 30 };

/** In place of a size, this says that an extra field with the id 1 holds it, in 8 bytes. */
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

interface Entry {
  readonly method: number;
  readonly checksum: number;
  /** When unpacked. */
  readonly size: number;
  readonly packed: Uint8Array;
}

/** Undefined, or a RangeError, if the records do not lie where they say. */
function entriesOf(bytes: Uint8Array): Entry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uint16 = (at: number): number => view.getUint16(at, true);
  const uint32 = (at: number): number => view.getUint32(at, true);

  let end = bytes.length - DIRECTORY_END.bytes;
  while (uint32(end) !== DIRECTORY_END.signature) end--;

  const entries: Entry[] = [];
  let at = uint32(end + 16);
  while (entries.length < uint16(end + 8)) {
    const header = uint32(at + 42);
    if (uint32(at) !== DIRECTORY_ENTRY.signature || uint32(header) !== FILE_HEADER.signature) return undefined;
    if (uint16(at + 10) !== uint16(header + 8)) return undefined;

    // A record is followed by its name and its extra fields, and one of the directory also by its comment.
    const extras = at + DIRECTORY_ENTRY.bytes + uint16(at + 28);
    const start = header + FILE_HEADER.bytes + uint16(header + 26) + uint16(header + 28);
    let field = extras;
    while (field < extras + uint16(at + 30) && uint16(field) !== 1) field += 4 + uint16(field + 2);

    let wideSizes = 0;
    const [size, packedSize] = [uint32(at + 24), uint32(at + 20)]
      .map((given) => given === SEE_ZIP64 ? Number(view.getBigUint64(field + 4 + 8 * wideSizes++, true)) : given);

    const packed = bytes.subarray(start, start + packedSize);
    entries.push({ method: uint16(at + 10), checksum: uint32(at + 16), size, packed });
    at = extras + uint16(at + 30) + uint16(at + 32);
  }

  return entries;
}

/** A gzip file ends with the same checksum and size as an entry states, so the platform's own gzip can check both. */
async function isIntact({ method, checksum, size, packed }: Entry): Promise<boolean> {
  const streamOf = (...parts: ArrayBufferView[]) => new Blob(parts as BlobPart[]).stream();
  if (method === STORED) {
    const gzip = await new Response(streamOf(packed).pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
    return new DataView(gzip).getUint32(gzip.byteLength - 8, true) === checksum;
  }

  const ending = new DataView(new ArrayBuffer(8));
  ending.setUint32(0, checksum, true);
  ending.setUint32(4, size, true);

  const reader = streamOf(GZIP_HEADER, packed, ending).pipeThrough(new DecompressionStream("gzip")).getReader();
  let unpacked = 0;
  while (unpacked <= size) {
    const { done, value } = await reader.read();
    if (done) return unpacked === size;
    unpacked += value.length;
  }

  await reader.cancel();
  return false;
}

/** Whether each file in the archive unpacks to what it should. One that is too large is refused first. */
export async function isSoundArchive(bytes: Uint8Array): Promise<boolean> {
  let entries;
  try {
    entries = entriesOf(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (!entries) return false;

  const size = sum(entries.map((entry) => entry.size));
  demand(
    size <= LIMITS.bytes,
    `This workbook has ${megabytes(size)} when unpacked, and the limit is ${megabytes(LIMITS.bytes)}. ` +
      "Save the sheet that you need as CSV.",
  );

  for (const entry of entries) {
    if (!await isIntact(entry).catch(() => false)) return false;
  }
  return true;
}

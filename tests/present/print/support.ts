import { Buffer } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import { typeset } from "../../../lib/present/tables/typeset.ts";

/** A table's payload, from rows of values. */
export function tableOf(header, values, options = {}, sheet = {}) {
  const rows = values.map((row) => Object.fromEntries(header.map((id, j) => [id, row[j]])));
  return {
    ...typeset("t", "A caption.", { rows, ...sheet }, options),
    ...rows.length === 0 && { header, numeric: [] },
  };
}

export const gridOf = (rows, columns, options = {}) =>
  tableOf(
    ["name", ...Array.from({ length: columns }, (_, j) => `statistic number ${j}`)],
    Array.from({ length: rows }, (_, i) => [
      `row${i}`,
      ...Array.from({ length: columns }, (_, j) => -i - 0.1234 - j / 100),
    ]),
    { format: 4, ...options },
  );

export const ESTIMATE = { estimate: 7.093, standardError: 0.012 };

/** One file of a zip archive, as text. */
export function unzipped(archive, name) {
  const bytes = Buffer.from(archive);
  const header = bytes.indexOf(name, 0, "latin1") - 30;
  const start = header + 30 + name.length + bytes.readUInt16LE(header + 28);
  return inflateRawSync(bytes.subarray(start, start + bytes.readUInt32LE(header + 18))).toString();
}

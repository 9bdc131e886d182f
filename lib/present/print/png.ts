import { Buffer } from "node:buffer";
import { renderAsync } from "@resvg/resvg-js";
import { chunk } from "../drawing/png_file.ts";
import { fontFiles, withCoveringFonts } from "./fonts.ts";
import { MILLIMETRES_PER_INCH, PIXELS_PER_INCH, sizeOf } from "./page.ts";

const DOTS_PER_INCH = 300;
const HEADER_BYTES = 33;

function resolutionChunk(): Buffer {
  const perMetre = Math.round(1000 * DOTS_PER_INCH / MILLIMETRES_PER_INCH);
  const data = Buffer.alloc(9, 1); // the last byte says that the unit is the metre
  for (const at of [0, 4]) data.writeUInt32BE(perMetre, at);
  return chunk("pHYs", data);
}

/** A PNG at 300 dpi that says so, and therefore has the figure's true size in a word processor. */
export async function renderPng(svg: string): Promise<Uint8Array> {
  const pixels = Math.round(sizeOf(svg).width / MILLIMETRES_PER_INCH * DOTS_PER_INCH);
  const font = { fontFiles: fontFiles(), loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  const fitTo = { mode: "width", value: pixels } as const;
  const png = (await renderAsync(withCoveringFonts(svg), { font, dpi: PIXELS_PER_INCH, fitTo })).asPng();
  return Buffer.concat([png.subarray(0, HEADER_BYTES), resolutionChunk(), png.subarray(HEADER_BYTES)]);
}

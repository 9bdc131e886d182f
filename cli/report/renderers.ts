import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { renderAsync } from "@resvg/resvg-js";
import { PACKAGE_ROOT } from "../../lib/datasets/locations.ts";
import { once } from "../../lib/numeric/results.ts";
import { dependencyFile } from "./page.ts";

const DOTS_PER_INCH = 300;

const fontFiles = (): string[] =>
  ["DejaVuSans", "DejaVuSans-Bold", "DejaVuSerif"].map((name) =>
    dependencyFile("dejavu-fonts-ttf", "ttf", `${name}.ttf`)
  );

const compiler = once(() =>
  NodeCompiler.create({
    workspace: PACKAGE_ROOT,
    fontArgs: [{ fontBlobs: fontFiles().map((file) => Buffer.from(Deno.readFileSync(file))) }],
  })
);

/** A vector PDF with embedded fonts, from Typst source. */
export function renderPdf(source: string): Uint8Array {
  const compiled = compiler().compile({ mainFileContent: source }), document = compiled.result;
  if (!document) throw new Error(compiled.takeError()?.shortDiagnostics.map(({ message }) => message).join("; "));
  const pdf = compiler().pdf(document);
  compiler().evictCache(0);
  return pdf;
}

/** A PNG at 300 dpi that says so, and therefore has the figure's true size in a word processor. */
export async function renderPng(svg: string): Promise<Uint8Array> {
  const millimetres = Number(/width="([\d.]+)mm"/.exec(svg)?.[1]),
    value = Math.round(millimetres / 25.4 * DOTS_PER_INCH);
  const font = { fontFiles: fontFiles(), loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  const png = (await renderAsync(svg, { font, dpi: 96, fitTo: { mode: "width", value } })).asPng();
  const chunk = Buffer.alloc(21), perMetre = Math.round(DOTS_PER_INCH / 0.0254), afterHeader = 33;
  chunk.writeUInt32BE(9);
  chunk.write("pHYs", 4);
  chunk.writeUInt32BE(perMetre, 8);
  chunk.writeUInt32BE(perMetre, 12);
  chunk[16] = 1; // the unit is the metre
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, afterHeader), chunk, png.subarray(afterHeader)]);
}

import { homedir } from "node:os";
import { extname, resolve } from "node:path";
import { writeAtomically } from "../../datasets/files.ts";
import { demand, InputError } from "../../numeric/checks.ts";
import { listed } from "../../numeric/listed.ts";
import { type Bundle, type Payload, PAYLOAD_TYPE } from "../display.ts";
import { style } from "../style.ts";
import type { FileContent, Formats } from "./formats.ts";

async function rendered<T extends Payload>(item: T, formats: Formats<T>, path: string): Promise<FileContent> {
  const extension = extname(path).slice(1).toLowerCase();
  const choices = listed(Object.keys(formats).map((name) => `.${name}`), "or");
  demand(
    Object.hasOwn(formats, extension),
    `A ${item.kind} cannot be saved as "${path}". End the name with ${choices}.`,
  );
  return await formats[extension](item);
}

async function fileContent(bundle: Bundle, path: string): Promise<FileContent> {
  const { FIGURE_FORMATS, TABLE_FORMATS } = await import("./formats.ts");
  const payload = bundle[PAYLOAD_TYPE] as Payload | undefined;
  if (payload?.kind === "table") return await rendered({ width: style().width, ...payload }, TABLE_FORMATS, path);

  const svg = bundle["image/svg+xml"];
  if (typeof svg !== "string") throw new InputError("Only a figure or a table can be saved.");
  if (payload?.kind === "figure") return await rendered({ ...payload, svg }, FIGURE_FORMATS, path);

  // A bare Observable Plot has no record of its data.
  const { csv: _, ...pictures } = FIGURE_FORMATS;
  return await rendered({ kind: "figure", name: "plot", caption: "", csv: "", svg }, pictures, path);
}

/**
 * Writes a figure or a table in the format of the path's extension, and gives the file's full path. A relative path
 * starts at the working folder, which in a notebook is the notebook's own.
 */
export async function saveOutput(bundle: Bundle, path: string): Promise<string> {
  demand(typeof path === "string", 'Give save the name of a file, such as save("thesis/var.pdf").');
  const content = await fileContent(bundle, path);

  const target = resolve(path.replace(/^~(?=[\\/])/, () => homedir()));
  try {
    writeAtomically(target, content);
  } catch (error) {
    const cause = (error as Error).message.split(":")[0];
    throw new InputError(
      `${target} cannot be written: ${cause}. Close the file if it is open, or choose another path.`,
    );
  }

  return target;
}

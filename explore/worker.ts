// All reading, computing and drawing happens here, so that the page itself never stalls.
import type { Executor } from "../lib/numeric/executor.ts";
import { setStyle } from "../lib/present/style.ts";
import type { ReadOptions } from "../lib/series/reading/options.ts";
import type { Data, Outcome, Values } from "./part.ts";
import { PARTS } from "./parts/mod.ts";
import { type FileReading, readFile } from "./read_file.ts";

export interface Drawing {
  readonly part: string;
  readonly values: Values;
  /** Of the figure, in millimetres. */
  readonly width: number;
}

export type Request = Drawing | { readonly data: Data } | { readonly file: File; readonly options: ReadOptions };
export type View = Omit<Outcome, "figure"> & { readonly svg: string };
export type Reply = { readonly progress: number } | { readonly error: string } | {
  readonly result?: View | FileReading;
};

const NARROW = 110;

export function serve(): void {
  const reply = (message: Reply): void => self.postMessage(message);
  const pool: Executor = {
    map: (task, inputs) =>
      Promise.resolve(inputs.map((input, i) => {
        reply({ progress: i / inputs.length });
        return task(input);
      })),
  };
  let data: Data;

  const draw = async ({ part, values, width }: Drawing): Promise<View> => {
    setStyle({ width });
    const { figure, ...rest } = await PARTS[part].compute(values, { ...data, pool, columns: width < NARROW ? 1 : 2 });
    return { ...rest, svg: String(figure.bundle["image/svg+xml"]) };
  };

  self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
    if ("data" in request) return void (data = request.data);
    try {
      reply({ result: await ("file" in request ? readFile(request.file, request.options) : draw(request)) });
    } catch (error) {
      reply({ error: (error as Error).message });
    }
  };
}

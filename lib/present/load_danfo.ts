// The one change that is made to Node's module loader, and only while danfo loads.
//
// A name that a cell declares is a global that no module can hide, and `const window = 1000` is a common line. danfo's
// dependencies take any `window` for a browser's, and fail. Loading danfo before the first cell would cost every
// notebook a second, and its browser bundle would be another danfo than the one that a user imports.
import Module from "node:module";
import { once } from "../numeric/results.ts";

type Compile = (source: string, ...rest: unknown[]) => unknown;

/** Each file that loads gets a `window` of its own, which is undefined. */
async function importDanfo(): Promise<typeof import("danfojs")> {
  const loader = Module.prototype as unknown as { _compile: Compile };
  const compile = loader._compile;
  loader._compile = function (source, ...rest): unknown {
    return compile.call(this, `${source}\n;var window;`, ...rest);
  };
  try {
    const imported = await import("danfojs");
    return imported.DataFrame ? imported : imported.default;
  } finally {
    loader._compile = compile;
  }
}

export const danfoModule = once(importDanfo);

import { INSTALLED } from "./locations.ts";

/** What the user types to run one of our commands, such as "fetch wig", where they are. */
export function commandLine(args: string): string {
  return `${INSTALLED ? "npx --no tailbook" : "node bin/tailbook.mjs"} ${args}`;
}

import { PACKAGE_ROOT } from "../lib/datasets/locations.ts";

/** Runs Deno in the project's folder, and says whether it succeeded. */
export async function deno(args: string[], options: Deno.CommandOptions = {}): Promise<boolean> {
  return (await new Deno.Command(Deno.execPath(), { args, cwd: PACKAGE_ROOT, ...options }).spawn().status).success;
}

/** What another program prints. Undefined if it fails, or is not installed. */
export function outputOf(program: string, args: string[], options: Deno.CommandOptions = {}): Uint8Array | undefined {
  try {
    const { success, stdout } = new Deno.Command(program, { ...options, args }).outputSync();
    return success ? stdout : undefined;
  } catch {
    return undefined;
  }
}

/** Asks Deno's formatter, which has the kernel's parser and does say what is wrong, and where. */
export async function syntaxError(code: string): Promise<string | undefined> {
  const formatter = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--no-config", "--ext", "ts", "-"],
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const [, { stderr }] = await Promise.all([new Blob([code]).stream().pipeTo(formatter.stdin), formatter.output()]);

  const report = /SyntaxError: (.*)\n([^]*?)\n\s*at .*:(\d+):\d+/.exec(new TextDecoder().decode(stderr));
  if (!report) return undefined;
  const [, problem, excerpt, line] = report;
  return `Line ${line} has a syntax error: ${problem}\n${excerpt}\nNothing in this cell was run, so its names keep their old values.`;
}

// Usage: check_kept.ts values|fields BEFORE AFTER. Fails unless the JSON in AFTER has all that BEFORE has. It may have more.
const [mode, ...paths] = Deno.args;
const [before, after] = paths.map((path) => JSON.parse(Deno.readTextFileSync(path)));

/** The places in `old` that have no counterpart in `now`. An item of a list may have moved. */
function lost(old: unknown, now: unknown, place: string): string[] {
  if (Array.isArray(old)) {
    if (!Array.isArray(now)) return [place];

    // A warning may be reworded or withdrawn.
    const items = old.filter((item) => typeof item === "object");
    const isKept = (item: unknown): boolean => now.some((other) => lost(item, other, place).length === 0);
    return items.filter((item) => !isKept(item)).map((item) => `${place}: ${JSON.stringify(item)}`);
  }

  if (old !== null && typeof old === "object") {
    const fields = Object(now) as Record<string, unknown>;
    return Object.entries(old).flatMap(([key, value]) => lost(value, fields[key], `${place}.${key}`));
  }

  const hasType = now !== undefined && (old === null || now === null || typeof now === typeof old);
  return (mode === "values" ? now === old : hasType) ? [] : [place];
}

const losses = Object.keys(before).length === 0 ? ["It was empty."] : lost(before, after, "");
if (losses.length > 0) {
  console.error(`${paths[1]} lacks ${mode} of ${paths[0]}:\n${losses.join("\n")}`);
  Deno.exit(1);
}

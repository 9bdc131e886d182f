// Usage: deno run -A tests/reference/released_results.ts > tests/reference/released_results.json
// To pin a release, run it in a checkout of that release with today's tests/support copied in.
import { CALLS, describe } from "../support/released_calls.ts";

const lines = [];
for (const [name, call] of Object.values(CALLS).flatMap(Object.entries)) {
  lines.push(`"${name}": ${JSON.stringify(describe(await call()))}`);
}
console.log(`{\n${lines.join(",\n")}\n}`);

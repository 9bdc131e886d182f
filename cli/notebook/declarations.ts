const OPENING = "([{";
const CLOSING = ")]}";
/** Comments, strings, arrows, words, and any other single character. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|=>|[\w$]+|\S/g;

/** The tokens of some code but its comments, each with its place. */
export function tokensOf(code: string): RegExpExecArray[] {
  return Array.from(code.matchAll(TOKEN)).filter(([token]) => !/^\/[/*]/.test(token));
}

/** The names that code declares at its top level, each with the first token of its value. */
export function declarations(code: string): Map<string, string> {
  const tokens = tokensOf(code).map(([token]) => token);
  const found = new Map<string, string>();
  let depth = 0;
  let declaring = false;
  /** The name whose "=" is still to come. Its type may hold commas. */
  let name: string | undefined;

  tokens.forEach((token, i) => {
    depth += Number(OPENING.includes(token)) - Number(CLOSING.includes(token));
    if (depth > 0) return;

    const isKeyword = /^(const|let|var)$/.test(token) && tokens[i - 1] !== "as";
    const startsAnother = token === "," && declaring && !name && /^[=:]$/.test(tokens[i + 2]);
    if (isKeyword || startsAnother) {
      declaring = true;
      name = /^[\w$]+$/.test(tokens[i + 1]) ? tokens[i + 1] : undefined;
    } else if (token === "=" && name) {
      found.set(name, tokens[i + 1] ?? "");
      name = undefined;
    } else if (token === ";") {
      declaring = false;
      name = undefined;
    }
  });

  return found;
}

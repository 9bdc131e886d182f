// Markdown with equations, read in JupyterLab's order: the equations are taken out first, so nothing in them is markup.
import MarkdownIt, { type StateCore, type Token } from "markdown-it";

export interface Equation {
  readonly tex: string;
  /** Whether it stands on a line of its own. */
  readonly display: boolean;
  /** As it was typed, with its delimiters. */
  readonly source: string;
}

const FENCED_CODE = /^[ >]*(?<fence>`{3,}|~{3,})[^`\n]*\n[^]*?(?:^[ >]*\k<fence>[`~]* *$|(?![^]))/;
const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)(?:.|\n(?!\s*\n))+?(?<!`)\k<ticks>(?!`)/;
const OPENING = /(?<opening>\$\$?|\\\\[([]|\\begin\{[a-zA-Z]+\*?\}|\\(?:eq)?ref(?=\{))/;
/** Jupyter's users write a dollar sign as \\$, and Markdown's as \$. */
const ESCAPE = /(?<dollar>\\\\\$)|\\./;
const LANDMARK = new RegExp([FENCED_CODE, CODE_SPAN, OPENING, ESCAPE].map(({ source }) => source).join("|"), "gm");

const CLOSINGS: Readonly<Record<string, string>> = { "$": "$", "$$": "$$", "\\\\(": "\\\\)", "\\\\[": "\\\\]" };

/** An equation's number between two characters of private use stands in for it while the Markdown is parsed. */
const PLACEHOLDER = /\ue000(\d+)\ue001/g;

/** Where an equation ends: after the first closing outside braces, or else the first inside them, in its paragraph. */
function endOf(text: string, start: number, closing: string): number | undefined {
  const [paragraph] = text.slice(start).split(/\n[ \t]*\n/, 1);
  let depth = 0;
  let end: number | undefined;
  for (let i = 0; i < paragraph.length; i++) {
    if (paragraph.startsWith(closing, i)) {
      if (depth === 0) return start + i + closing.length;
      end ??= start + i + closing.length;
    }

    if (paragraph[i] === "\\") i++;
    else if (paragraph[i] === "{") depth++;
    else if (paragraph[i] === "}" && depth > 0) depth--;
  }
  return end;
}

function equationAt(text: string, start: number, opening: string): Equation | undefined {
  if (opening.endsWith("ref")) {
    const source = /^\\\w+\{[^{}\n]*\}/.exec(text.slice(start))?.[0];
    return source ? { tex: source, display: false, source } : undefined;
  }

  const isEnvironment = !Object.hasOwn(CLOSINGS, opening);
  const closing = isEnvironment ? opening.replace("begin", "end") : CLOSINGS[opening];
  const end = endOf(text, start + opening.length, closing);
  if (end === undefined) return undefined;

  const source = text.slice(start, end);
  const tex = isEnvironment ? source : source.slice(opening.length, -closing.length);
  return { tex, display: opening !== "$" && opening !== "\\\\(", source };
}

function hideEquations(state: StateCore): void {
  const equations: Equation[] = [];
  const text = state.src.replaceAll("\ue000", "");
  let hidden = "";
  let copied = 0;

  LANDMARK.lastIndex = 0;
  for (let found = LANDMARK.exec(text); found; found = LANDMARK.exec(text)) {
    const { opening, dollar } = found.groups!;
    const equation = opening ? equationAt(text, found.index, opening) : undefined;
    if (!equation && !dollar) continue;

    hidden += text.slice(copied, found.index) + (equation ? `\ue000${equations.push(equation) - 1}\ue001` : "\\$");
    copied = LANDMARK.lastIndex = found.index + (equation?.source ?? dollar).length;
  }

  state.src = hidden + text.slice(copied);
  state.env.equations = equations;
}

/** In text, a placeholder becomes a token of its equation. Anywhere else, as in indented code, it becomes what was typed. */
function restoreEquations(state: StateCore): void {
  const equations = state.env.equations as Equation[];
  const typed = (text: string): string => text.replace(PLACEHOLDER, (_, number) => equations[number].source);

  const pieceOf = (piece: string, i: number): Token => {
    const equation = i % 2 === 1 ? equations[Number(piece)] : undefined;
    const token = new state.Token(equation ? "math" : "text", "", 0);
    return Object.assign(token, { content: equation?.source ?? piece, meta: { equation } });
  };

  const restored = (token: Token): Token[] => {
    if (token.type === "text") return token.content.split(PLACEHOLDER).map(pieceOf).filter(({ content }) => content);
    token.content = typed(token.content);
    token.children &&= token.children.flatMap(restored);
    for (const attribute of token.attrs ?? []) attribute[1] = typed(String(attribute[1]));
    return [token];
  };

  state.tokens = state.tokens.flatMap(restored);
}

export function equationOf(token: Token): Equation {
  return token.meta!.equation as Equation;
}

/** A Markdown parser that gives each equation a token of the type "math", and treats HTML as text. */
export function markdownParser(): InstanceType<typeof MarkdownIt> {
  const parser = new MarkdownIt({ html: false });
  parser.core.ruler.after("normalize", "hide_equations", hideEquations);
  parser.core.ruler.push("restore_equations", restoreEquations);

  const normalizeLink = parser.normalizeLink.bind(parser);
  parser.normalizeLink = (url) => normalizeLink(url).replace(/%EE%80%80(\d+)%EE%80%81/g, "\ue000$1\ue001");
  return parser;
}

const parser = markdownParser();

export function equationsIn(text: string): Equation[] {
  const inline = parser.parse(text, {}).flatMap(({ children }) => children ?? []);
  return inline.filter(({ type }) => type === "math").map(equationOf);
}

/** A line of Markdown without its markup, for where none can be shown. An equation becomes its TeX. */
export function plainText(markdown: string): string {
  const textOf = (token: Token): string => token.type === "math" ? equationOf(token).tex.trim() : token.content;
  return parser.parseInline(markdown, {}).flatMap(({ children }) => children ?? []).map(textOf).join("");
}

/** The Markdown of each heading of one level. */
export function headingsIn(text: string, tag: "h1" | "h2"): string[] {
  const tokens = parser.parse(text, {});
  return tokens.flatMap((token, i) =>
    token.type === "heading_open" && token.tag === tag ? [tokens[i + 1].content] : []
  );
}

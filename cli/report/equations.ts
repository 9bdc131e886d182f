// KaTeX reads every equation, for the HTML and for the PDF alike. JupyterLab uses MathJax, whose ways are added here.
import katex from "katex";
import { escapeHtml } from "../../lib/present/text.ts";
import type { Equation } from "./markdown.ts";

const MATHJAX_MACROS = {
  "\\label": "\\@firstoftwo{}{#1}",
  "\\require": "\\@firstoftwo{}{#1}",
  "\\mbox": "\\text{#1}",
};

/** MathJax numbers only what has a \tag, as KaTeX does in a starred environment. */
const STARRED: Readonly<Record<string, string>> = {
  equation: "equation*",
  align: "align*",
  alignat: "alignat*",
  flalign: "align*",
  eqnarray: "align*",
  gather: "gather*",
  multline: "gather*",
};
const DISPLAY_ONLY = /\\tag\b|\\begin\{(equation|align|alignat|gather|split|CD)\*?\}/;

export const TAG = /\\tag(\*?)\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g;

function forKatex(tex: string): string {
  const environment = (whole: string, side: string, name: string): string =>
    Object.hasOwn(STARRED, name) ? `\\${side}{${STARRED[name]}}` : whole;

  return tex
    .replace(/\\begin\{eqnarray[^]*?\\end\{eqnarray/g, (rows) => rows.replace(/&([^&\n]*)&/g, "&$1 "))
    .replace(/\\(begin|end)\{([a-z]+)\*?\}/g, environment)
    .replace(/\\DeclareMathOperator(\*?)\s*\{?(\\[a-z]+)\}?\s*\{(.*?)\}(?!\})/gi, "\\def$2{\\operatorname$1{$3}}")
    // MathJax lets either command define any name, whether or not it is taken.
    .replace(/\\(?:re)?newcommand\s*\{?(\\[a-z]+)\}?/gi, "\\providecommand{$1}{}\\renewcommand{$1}");
}

/** The tag of each labelled line. */
function tagsByLabel(equations: readonly Equation[]): Map<string, string> {
  const lines = equations.flatMap(({ tex }) => tex.match(TAG)?.length === 1 ? [tex] : tex.split("\\\\"));
  return new Map(lines.flatMap((line) => {
    const label = /\\label\s*\{([^{}]*)\}/.exec(line)?.[1];
    const [tag] = line.matchAll(TAG);
    return label && tag ? [[label, tag[2]]] : [];
  }));
}

export type Typesetter = (equation: Equation) => string;

/**
 * Sets the equations of one document, in their order: a macro holds from its definition on, and a label everywhere.
 * It throws where KaTeX cannot read one.
 */
export function typesetter(output: "htmlAndMathml" | "mathml", all: readonly Equation[] = []): Typesetter {
  const macros = { ...MATHJAX_MACROS };
  const tags = tagsByLabel(all);
  const reference = (_: string, inBrackets: string | undefined, label: string): string => {
    const tag = tags.get(label) ?? "???";
    return `\\text{${inBrackets ? `(${tag})` : tag}}`;
  };

  return ({ tex, display }) => {
    const source = forKatex(tex).replace(/\\(eq)?ref\s*\{([^{}]*)\}/g, reference);
    const displayMode = display || DISPLAY_ONLY.test(source);
    return katex.renderToString(source, { output, displayMode, macros, globalGroup: true, strict: false });
  };
}

/** An equation in HTML. One that cannot be read stands as it was typed. */
export function equationHtml(equation: Equation, typeset: Typesetter): string {
  try {
    return typeset(equation);
  } catch (error) {
    return `<code class="tex" title="${escapeHtml((error as Error).message)}">${escapeHtml(equation.source)}</code>`;
  }
}

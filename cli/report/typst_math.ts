// KaTeX's MathML as Typst. Every character is written as an escape or in a string, so none is read as markup, and
// nothing stands between two pieces, since Typst would print a space beside text.
import { DOMParser } from "linkedom";
import { literal } from "../../lib/present/print/typst.ts";
import { TAG } from "./equations.ts";

/** What the equations need before them. A box stands on its lower edge, so it is sunk by the depth of its content. */
export const MATH_PREAMBLE = `
#let boxed(body) = {
  set par(leading: 0pt)
  context {
    let depth = measure(box(height: 100pt) + body).height - 100pt
    box(body, baseline: depth, inset: (x: 3pt), outset: (y: 3pt), stroke: 0.4pt)
  }
}
`;

const NOTHING = "#[];";
const APPLIED_FUNCTION = "\u2061";

const VARIANTS: Readonly<Record<string, readonly string[]>> = {
  "normal": ["upright"],
  "italic": ["italic"],
  "bold": ["upright", "bold"],
  "bold-italic": ["italic", "bold"],
  "double-struck": ["upright", "bb"],
  "script": ["cal"],
  "fraktur": ["frak"],
  "sans-serif": ["upright", "sans"],
  "monospace": ["mono"],
};

/** Each accent's combining form. */
const ACCENTS: Readonly<Record<string, string>> = {
  "^": "\u0302",
  "~": "\u0303",
  "ˉ": "\u0304",
  "˘": "\u0306",
  "˙": "\u0307",
  "¨": "\u0308",
  "˚": "\u030a",
  "ˇ": "\u030c",
  "ˊ": "\u0301",
  "ˋ": "\u0300",
  "\u20d7": "\u20d7",
  "→": "\u20d7",
  "←": "\u20d6",
};
const SPANNING: Readonly<Record<string, string>> = { "‾": "line", "⏞": "brace", "⏟": "brace" };
const COLOURS =
  /^(black|gray|silver|white|navy|blue|aqua|teal|purple|fuchsia|maroon|red|orange|yellow|olive|green|lime)$/;

const childrenOf = (element: Element): Element[] => Array.from(element.children);
const joined = (elements: readonly Element[]): string => elements.map(typstOf).join("") || NOTHING;

/** Typst takes KaTeX's bars for relations, which \mid and \parallel alone are. */
const asBars = (text: string): string => text.replace("∣", "|").replace("∥", "‖");

function escaped(text: string): string {
  return Array.from(text.normalize("NFC"), (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`).join("");
}

function inVariant(element: Element, typst: string): string {
  const styles = VARIANTS[element.getAttribute("mathvariant") ?? ""] ?? [];
  return styles.reduce((inner, style) => `${style}(${inner})`, typst);
}

function identifier(element: Element): string {
  const text = element.textContent!;
  if (text === "") return NOTHING;
  if (element.nextElementSibling?.textContent === APPLIED_FUNCTION) return `op(${literal(text)})`;
  if ([...text].length > 1) return inVariant(element, literal(text));

  const symbol = inVariant(element, escaped(asBars(text)));
  return text === "≔" || /[\p{L}\p{N}]/u.test(text) ? symbol : `class("normal",${symbol})`;
}

function operator(element: Element): string {
  const text = element.textContent!;
  const size = element.getAttribute("maxsize");
  if (text === APPLIED_FUNCTION || text === "") return "";
  if (size) return `lr(size:#${size};,${escaped(asBars(text))})`;
  if (element.getAttribute("stretchy") === "true") return `stretch(${escaped(text)},size:#(100% + 1em);)`;

  const isDelimiter = element.hasAttribute("stretchy") || element.hasAttribute("fence");
  const symbol = escaped(isDelimiter ? asBars(text) : text);
  const isMiddle = element.getAttribute("fence") === "true" && element.hasAttribute("lspace");
  if (isMiddle) return `mid(${symbol})`;
  return element.getAttribute("lspace") === "0em" ? `class("normal",${symbol})` : symbol;
}

/** Between \left and \right. An empty box stands for a missing one, lest Typst enlarge what stands there. */
function row(element: Element): string {
  const children = childrenOf(element);
  const isFence = (child?: Element): boolean =>
    child?.getAttribute("fence") === "true" && !child.hasAttribute("maxsize");
  const [opens, closes] = [isFence(children[0]), isFence(children.at(-1))];
  if (!opens && !closes) return joined(children);
  return `lr(${opens ? "" : "#box();"}${joined(children)}${closes ? "" : "#box();"})`;
}

function stacked(element: Element, side: "over" | "under"): string {
  const [base, mark] = childrenOf(element);
  const sign = mark.tagName === "mo" ? mark.textContent! : "";
  if (Object.hasOwn(SPANNING, sign)) return `${side}${SPANNING[sign]}(${typstOf(base)})`;
  if (element.hasAttribute("accent") && Object.hasOwn(ACCENTS, sign)) {
    return `accent(${typstOf(base)},${literal(ACCENTS[sign])})`;
  }
  return attached(element, side === "over" ? "t" : "b");
}

function attached(element: Element, ...places: string[]): string {
  const [base, ...scripts] = childrenOf(element).map((child) => joined([child]));
  const held = places[0].endsWith("r") ? base : `limits(${base})`;
  return `attach(${held},${scripts.map((script, i) => `${places[i]}:${script}`).join(",")})`;
}

/** A matrix, or aligned lines. An alignment point before a cell sets it flush left, and one after it flush right. */
function table(element: Element): string {
  const words = (name: string): string[] => element.getAttribute(name)?.split(" ") ?? [];
  const lines = (name: string): string => words(name).map((line, i) => line === "none" ? "" : `${i + 1},`).join("");
  const aligns = words("columnalign");
  const isAligned = element.getAttribute("columnspacing")?.startsWith("0em") && aligns.length > 1;

  const rowOf = (row: Element): string => {
    const cells = childrenOf(row).filter((cell) => !cell.hasAttribute("class")).map(typstOf);
    const columns = cells.map((cell, j) => {
      if (isAligned) return j % 2 === 1 ? `&${cell}` : `${j > 0 ? "," : ""}${cell}`;
      return (j > 0 ? "," : "") + (aligns[j] === "left" ? `&${cell}` : aligns[j] === "right" ? `${cell}&` : cell);
    });

    const tag = row.querySelector(".mml-eqn-num")?.textContent;
    return columns.join("") + (tag ? `,#h(1em);${literal(tag)}` : "");
  };

  const rules = `augment:#(vline:(${lines("columnlines")}),hline:(${lines("rowlines")}));`;
  const gaps = `row-gap:#${isAligned ? 0.6 : 0.3}em;,column-gap:#1em;`;
  return `mat(delim:#none;,${rules},${gaps},${childrenOf(element).map(rowOf).join(" ; ")})`;
}

function styled(element: Element): string {
  const body = joined(childrenOf(element));
  const colour = element.getAttribute("mathcolor") ?? "";
  if (COLOURS.test(colour) || /^#[\da-f]{6}$/i.test(colour)) {
    return `#text(fill:${colour.startsWith("#") ? `rgb("${colour}")` : colour},$${body}$);`;
  }

  if (!element.hasAttribute("scriptlevel")) return body;
  const sizes = ["inline", "script", "sscript"];
  const isDisplay = element.getAttribute("displaystyle") === "true";
  return `${isDisplay ? "display" : sizes[Number(element.getAttribute("scriptlevel"))]}(${body})`;
}

function enclosed(element: Element): string {
  const body = joined(childrenOf(element));
  const notation = element.getAttribute("notation")!;
  if (notation === "box") return `#boxed($${body}$);`;
  if (notation.endsWith("diagonalstrike")) return `cancel(${body})`;
  throw new Error(`the PDF has no "${notation}" around an expression`);
}

function space(element: Element): string {
  if (element.getAttribute("linebreak") === "newline") return "\\ ";
  return element.hasAttribute("width") ? `#h(${element.getAttribute("width")});` : "";
}

function typstOf(element: Element): string {
  const children = childrenOf(element);
  // KaTeX puts whole expressions inside mi and mo too.
  const kind = children.length > 0 && /^m[ion]$/.test(element.tagName) ? "mpadded" : element.tagName;
  switch (kind) {
    case "mi":
      return identifier(element);
    case "mo":
      return operator(element);
    case "mn":
      return inVariant(element, element.textContent!.split(",").map(escaped).join('class("normal",\\,)'));
    case "mtext":
      return inVariant(element, literal(element.textContent!));
    case "mspace":
      return space(element);
    case "mrow":
      return row(element);
    case "mpadded":
    case "mtd":
      return joined(children);
    case "mstyle":
      return styled(element);
    case "msub":
      return attached(element, "br");
    case "msup":
      return attached(element, "tr");
    case "msubsup":
      return attached(element, "br", "tr");
    case "munderover":
      return attached(element, "b", "t");
    case "mover":
      return stacked(element, "over");
    case "munder":
      return stacked(element, "under");
    case "mfrac": {
      const parts = children.map((child) => joined([child]));
      const hasBar = element.getAttribute("linethickness") !== "0px";
      return hasBar ? `frac(${parts.join(",")})` : `vec(delim:#none;,${parts.join(",")})`;
    }
    case "msqrt":
      return `sqrt(${joined(children)})`;
    case "mroot":
      return `root(${joined([children[1]])},${joined([children[0]])})`;
    case "mtable":
      return table(element);
    case "menclose":
      return enclosed(element);
    case "mphantom":
      return `#hide($${joined(children)}$);`;
    default:
      throw new Error(`the PDF has no ${kind}`);
  }
}

/** An equation, from KaTeX's MathML of it. */
export function mathTypst(mathMl: string): string {
  const math = new DOMParser().parseFromString(mathMl, "text/xml").querySelector("math") as Element;
  const [body, annotation] = childrenOf(math.firstElementChild!);
  if (math.getAttribute("display") !== "block") return `$${joined([body])}$`;

  // KaTeX sets a tagged equation and its tag in a table of the full width.
  if (body.getAttribute("width") === "100%") {
    const [, equation, , tag] = childrenOf(body.firstElementChild!).map(typstOf);
    return `#math.equation(block:true,numbering:_=>$${tag}$,$${equation}$);`;
  }

  // It leaves the tags of aligned lines empty.
  const tags = Array.from(annotation.textContent!.matchAll(TAG), ([, bare, tag]) => bare ? tag : `(${tag})`);
  body.querySelectorAll(".mml-eqn-num").forEach((cell, i) => cell.textContent = tags[i] ?? "");
  return `$ ${joined([body])} $`;
}

// Code, CSV and JSON use ids. A law, a variance model and a fit say what a reader sees for theirs. This file spells the
// texts that come without a label: the keys of rows, and the names that a user gives to models.
import { INNOVATIONS } from "../distributions/laws/catalogue.ts";
import { symbolOf } from "../distributions/symbols.ts";
import { once } from "../numeric/results.ts";
import { standardModels } from "../risk/assessment/models.ts";
import { VARIANCES } from "../volatility/garch/variance/catalogue.ts";
import { style, userLabel } from "./style.ts";
import { own } from "./tables/sheet.ts";

/** What a user's name for a model may be made of, with hyphens between: egarch-t is EGARCH-t. */
const MODEL_PARTS = new Map([
  ...[...VARIANCES, ...INNOVATIONS].map(({ id, label }) => [id, label] as const),
  ..."ar arma dcc ewma sv fhs evt pot gev gpd".split(" ").map((id) => [id, id.toUpperCase()] as const),
  ..."component historical empirical skew".split(" ").map((id) => [id, id] as const),
]);

/** A standard model whose id is not made of those parts goes by the name that its own file gives it. */
const standardNames = once(() => new Map(Object.entries(standardModels()).map(([id, { name }]) => [id, name])));

/** Names that keep their capitals inside a longer id or title. */
const PROPER_NAMES: Readonly<Record<string, string>> = {
  gaussian: "Gaussian",
  clayton: "Clayton",
  gumbel: "Gumbel",
  frank: "Frank",
  joe: "Joe",
  bb1: "BB1",
  bb7: "BB7",
  kendall: "Kendall",
  spearman: "Spearman",
  pearson: "Pearson",
  kupiec: "Kupiec",
  hessian: "Hessian",
  var: "VaR",
  es: "ES",
  aic: "AIC",
  bic: "BIC",
  hqic: "HQIC",
};

/** What tells the standard models of a portfolio from each other. */
const PORTFOLIO_MODELS: Readonly<Record<string, string>> = {
  "portfolio-historical": "historical",
  "portfolio-gaussian-copula": "Gaussian copula",
  "portfolio-t-copula": "t copula",
  "portfolio-dcc": "DCC t copula",
};

const WHOLE_IDS: Readonly<Record<string, string>> = {
  "pValue": "p",
  "pValueError": "error of p",
  "logLikelihood": "log-likelihood",
  "monte-carlo": "Monte Carlo",
  "not-checked": "not checked",
  "outer-product": "outer product",
  "survival-clayton": "survival Clayton",
  "survival-gumbel": "survival Gumbel",
  "n00": "n₀₀",
  "n01": "n₀₁",
  "n10": "n₁₀",
  "n11": "n₁₁",
};

/** A part's own id may have a hyphen, as skew-t has. */
function modelOf(id: string): string | undefined {
  if (MODEL_PARTS.has(id)) return MODEL_PARTS.get(id);
  const first = [...MODEL_PARTS.keys()].find((part) => id.startsWith(`${part}-`) && modelOf(id.slice(part.length + 1)));
  return first && `${MODEL_PARTS.get(first)}-${modelOf(id.slice(first.length + 1))}`.replaceAll(" ", "-");
}

/** standardDeviation is "standard deviation". A name such as eBay is left alone. */
function wordsOf(id: string): string | undefined {
  if (!/^[a-z]{2,}([A-Z][a-z]+)+$/.test(id)) return undefined;
  const words = id.split(/(?=[A-Z])/).map((word) => word.toLowerCase());
  return words.map((word) => own(PROPER_NAMES, word) ?? symbolOf(word) ?? word).join(" ");
}

function copulaOf(id: string): string | undefined {
  const [, family, rest] = /^([a-z-]+)( copula.*)$/.exec(id) ?? [];
  return family && labelOf(family) + rest;
}

function regressorOf(id: string): string | undefined {
  const [, equation, name] = /^(mean|variance|location|scale)\.(.+)$/.exec(id) ?? [];
  return equation && `${wordsOf(name) ?? name}, in the ${equation}`;
}

function spelt(id: string): string {
  return wordsOf(id) ?? copulaOf(id) ?? regressorOf(id) ?? id;
}

/**
 * The label of an id. Any other text comes back as it is.
 * @category In a notebook
 */
export function labelOf(id: string): string {
  if (Object.hasOwn(PORTFOLIO_MODELS, id)) return `portfolio, ${PORTFOLIO_MODELS[id]}`;
  const fixed = own(WHOLE_IDS, id) ?? own(PROPER_NAMES, id);
  return fixed ?? symbolOf(id) ?? modelOf(id) ?? standardNames().get(id) ?? spelt(id);
}

/** What a reader sees for an id or a text. The user may name what to replace by either its id or its label. */
export function label(text: string): string {
  return own(style().labels, text) ?? userLabel(labelOf(text));
}

/** A model's label among those of the same position. A portfolio's need not say there that it is one. */
export function labelAmongRivals(model: string): string {
  const isRenamed = label(model) !== labelOf(model);
  return isRenamed ? label(model) : own(PORTFOLIO_MODELS, model) ?? labelOf(model);
}

/** Code, CSV and JSON use ids. This is the one place that says what a reader sees instead. */

/** Parameters, which may be numbered: alpha2 is α₂. */
const SYMBOLS: Readonly<Record<string, string>> = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  delta: "δ",
  eta: "η",
  theta: "θ",
  kappa: "κ",
  lambda: "λ",
  mu: "μ",
  nu: "ν",
  xi: "ξ",
  rho: "ρ",
  sigma: "σ",
  tau: "τ",
  phi: "φ",
  omega: "ω",
  mean: "mean",
  sd: "sd",
};

/** The parts of a model's id. Those of one id are joined by hyphens: egarch-t is EGARCH-t. */
const MODEL_PARTS: Readonly<Record<string, string>> = {
  ar: "AR",
  arma: "ARMA",
  arch: "ARCH",
  garch: "GARCH",
  igarch: "IGARCH",
  egarch: "EGARCH",
  gjr: "GJR",
  aparch: "APARCH",
  figarch: "FIGARCH",
  component: "component",
  dcc: "DCC",
  ewma: "EWMA",
  sv: "SV",
  fhs: "FHS",
  evt: "EVT",
  pot: "POT",
  gev: "GEV",
  gpd: "GPD",
  ged: "GED",
  normal: "normal",
  historical: "historical",
  empirical: "empirical",
  skew: "skew",
  t: "t",
};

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

const WHOLE_IDS: Readonly<Record<string, string>> = {
  "pValue": "p",
  "pValueError": "error of p",
  "logLikelihood": "log-likelihood",
  "skew-t": "skew t",
  "monte-carlo": "Monte Carlo",
  "not-checked": "not checked",
  "outer-product": "outer product",
  "survival-clayton": "survival Clayton",
  "survival-gumbel": "survival Gumbel",
  "portfolio-historical": "portfolio, historical",
  "portfolio-gaussian-copula": "portfolio, Gaussian copula",
  "portfolio-t-copula": "portfolio, t copula",
  "portfolio-dcc": "portfolio, DCC t copula",
  "n00": "n₀₀",
  "n01": "n₀₁",
  "n10": "n₁₀",
  "n11": "n₁₁",
};

function lookUp(table: Readonly<Record<string, string>>, id: string): string | undefined {
  return Object.hasOwn(table, id) ? table[id] : undefined;
}

function symbolOf(id: string): string | undefined {
  const [, name = "", number = ""] = /^([a-z]+)(\d*|\d+\.\d+)$/.exec(id) ?? [];
  const subscript = number.replace(".", ",").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  const symbol = lookUp(SYMBOLS, name);
  return symbol && symbol + subscript;
}

function modelOf(id: string): string | undefined {
  const parts = id.split("-").map((part) => lookUp(MODEL_PARTS, part));
  return parts.every(Boolean) ? parts.join("-") : undefined;
}

/** standardDeviation is "standard deviation". A name such as eBay is left alone. */
function wordsOf(id: string): string | undefined {
  if (!/^[a-z]{2,}([A-Z][a-z]+)+$/.test(id)) return undefined;
  const words = id.split(/(?=[A-Z])/).map((word) => word.toLowerCase());
  return words.map((word) => lookUp(PROPER_NAMES, word) ?? symbolOf(word) ?? word).join(" ");
}

function copulaOf(id: string): string | undefined {
  const [, family, rest] = /^([a-z-]+)( copula.*)$/.exec(id) ?? [];
  return family && labelOf(family) + rest;
}

function regressorOf(id: string): string | undefined {
  const [, equation, name] = /^(mean|variance|location|scale)\.(.+)$/.exec(id) ?? [];
  return equation && `${wordsOf(name) ?? name}, in the ${equation}`;
}

/**
 * The label of an id. Any other text comes back as it is.
 * @category In a notebook
 */
export function labelOf(id: string): string {
  const fixed = lookUp(WHOLE_IDS, id) ?? lookUp(PROPER_NAMES, id);
  return fixed ?? symbolOf(id) ?? modelOf(id) ?? wordsOf(id) ?? copulaOf(id) ?? regressorOf(id) ?? id;
}

const TAIL_PARAMETERS: Readonly<Record<string, string>> = {
  location: "location μ",
  scale: "scale σ",
  shape: "shape ξ",
};
const INNOVATION_PARAMETERS: Readonly<Record<string, string>> = { shape: "shape ν", skew: "skew ξ" };

/** A parameter's label among those of its model: "shape" is ξ in a law of extremes, and ν in a GARCH model's errors. */
export function parameterLabel(name: string, names: readonly string[]): string {
  const ofExtremes = names.includes("scale") && names.includes("shape");
  return lookUp(ofExtremes ? TAIL_PARAMETERS : INNOVATION_PARAMETERS, name) ?? labelOf(name);
}

/**
 * "a", "a and b", "a, b and c".
 * @category In a notebook
 */
export function listed(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

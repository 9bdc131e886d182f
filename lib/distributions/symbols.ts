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

/** The symbol that a parameter's name spells, if it does. It may be numbered: alpha2 is α₂, and rho1.3 is ρ₁,₃. */
export function symbolOf(id: string): string | undefined {
  const [, name = "", number = ""] = /^([a-z]+)(\d*|\d+\.\d+)$/.exec(id) ?? [];
  const subscript = number.replace(".", ",").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  return Object.hasOwn(SYMBOLS, name) ? SYMBOLS[name] + subscript : undefined;
}

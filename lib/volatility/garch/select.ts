import { minBy, range } from "../../numeric/arrays.ts";
import { checkCount, type Vector } from "../../numeric/checks.ts";
import { ofKind } from "../../numeric/kinds.ts";
import { significance, withCriteria } from "../../numeric/results.ts";
import { type Data, valuesOf, withDates } from "../../series/dated.ts";
import { checkedSelection, type OrderSelection, prune, type Selected } from "../order_selection.ts";
import { garchCovariance } from "./covariance.ts";
import { scaleReturns } from "./data.ts";
import { estimateGarch, type GarchEstimate } from "./estimate.ts";
import { type GarchFit, garchFitOf } from "./fit.ts";
import { type GarchModel, garchModel, type GarchSpecification } from "./model.ts";

export type GarchSelection = OrderSelection & Omit<GarchSpecification, "p" | "q" | "fixed">;

/** The parameters of a smaller model, with zeros for the lags that it lacks. */
function embedded({ model: small, theta }: GarchEstimate, { names }: GarchModel): number[] {
  return names.map((name) =>
    theta[small.names.indexOf(name)] ?? theta[small.names.indexOf(name.replace(/1$/, ""))] ?? 0
  );
}

/** Every order from (1, 1) up, with q running fastest. Each starts from the best that it nests, so it cannot fit worse. */
function estimateOrders(returns: Vector, options: GarchSelection, smallestStart?: GarchEstimate): GarchEstimate[] {
  const { maxP, maxQ } = checkedSelection(options);
  checkCount(Math.min(maxP, maxQ), "The largest GARCH order");
  const data = scaleReturns(returns, garchModel({ ...options, p: maxP, q: maxQ }));

  const estimates: GarchEstimate[] = [];
  for (const p of range(1, maxP + 1)) {
    for (const q of range(1, maxQ + 1)) {
      const model = garchModel({ ...options, p, q });
      const nested = estimates.filter((other) => other.model.p <= p && other.model.q <= q);
      const start = nested.length > 0
        ? { theta: embedded(minBy(nested, (other) => -other.logLikelihood), model), only: true }
        : smallestStart;
      estimates.push(estimateGarch(model, data, start));
    }
  }

  return estimates;
}

/** The p-values of the α and of the β, from outer-product errors. */
export function lagPValues(estimate: GarchEstimate): [number[], number[]] {
  const { p, q, names } = estimate.model;
  const [alpha, beta] = [/^alpha/, /^beta/].map((group) => names.findIndex((name) => group.test(name)));
  const covariance = garchCovariance(estimate, "outer-product");
  const pValue = (i: number): number => significance(estimate.theta[i], covariance && Math.sqrt(covariance[i][i]));
  return [range(alpha, alpha + p).map(pValue), range(beta, beta + q).map(pValue)];
}

/** The search behind {@link selectGarch}. */
export function searchGarchOrders(
  returns: Vector,
  options: GarchSelection,
  smallestStart?: GarchEstimate,
): Selected<GarchEstimate> & { readonly smallest: GarchEstimate } {
  const { maxQ, criterion, significance: level } = checkedSelection(options);
  const estimates = estimateOrders(returns, options, smallestStart);
  const candidates = estimates.map(({ model: { p, q }, logLikelihood, space }) => (
    { p, q, criterion: withCriteria(logLikelihood, space.free.length, returns.length)[criterion] }
  ));

  const at = (p: number, q: number): GarchEstimate => estimates[(p - 1) * maxQ + q - 1];
  const path = prune(minBy(candidates, (candidate) => candidate.criterion), 1, level, (p, q) => lagPValues(at(p, q)));
  const { p, q } = path[path.length - 1];
  return ofKind("order-selection", { fit: at(p, q), candidates, path, smallest: estimates[0] });
}

/**
 * Chooses p and q from 1 up by a criterion, then prunes by outer-product t tests, but not below (1, 1).
 * @category ARMA
 */
export function selectGarch(returns: Data, options: GarchSelection = {}): Selected<GarchFit> {
  const { fit, candidates, path } = searchGarchOrders(valuesOf(returns), options);
  return ofKind("order-selection", { fit: withDates(returns, garchFitOf(fit, "outer-product")), candidates, path });
}

import { garchModel, type GarchSpecification, specificationOf } from "../../volatility/garch/model.ts";
import { BACKTESTS, ESTIMATES } from "./printed.ts";

/** The notebook's other forecasters, which share a backtest with the reader's list. */
const OTHER_ENTRANTS = ["monte-carlo", "normal", "ewma", "garch-historical", "garch-gpd"];

/** Whether a specification is that of the thesis's model of this name. */
export function isPrintedModel(name: string, specification: GarchSpecification): boolean {
  const spelledOut = (one: GarchSpecification): string => JSON.stringify(specificationOf(garchModel(one)));
  return Object.hasOwn(ESTIMATES, name) && spelledOut(specification) === spelledOut(ESTIMATES[name].specification);
}

/**
 * The same models. One that bears the name of another model of the notebook is named after its own equation instead.
 * @category Study
 */
export function checkNames(models: Readonly<Record<string, GarchSpecification>>): Record<string, GarchSpecification> {
  const reserved = new Set([...Object.keys(ESTIMATES), ...Object.keys(BACKTESTS), ...OTHER_ENTRANTS]);
  const named: Record<string, GarchSpecification> = {};
  for (const [given, specification] of Object.entries(models)) {
    const isTrue = !reserved.has(given) || isPrintedModel(given, specification);
    const name = isTrue ? given : garchModel(specification).label;
    named[Object.hasOwn(named, name) ? `${name} (${Object.keys(named).length + 1})` : name] = specification;
  }
  return named;
}

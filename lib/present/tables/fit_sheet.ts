import { listed } from "../../numeric/listed.ts";
import { type AnyFit, named } from "../../numeric/results.ts";
import { label, labelOf } from "../labels.ts";
import { formatNumber, powerOfTen } from "../text.ts";
import { attributed, sentence } from "../warnings.ts";
import { Cell, type Estimate } from "./cell.ts";
import { distinct, grouped, own, type Row, type Sheet } from "./sheet.ts";

/** Below this size a parameter is shown times a power of ten. */
const SMALLEST_PLAIN = 1e-4;

const CRITERIA = [["log-likelihood", "logLikelihood"], ["AIC", "aic"], ["BIC", "bic"]] as const;

function stemOf(name: string): string {
  return name.replace(/\d+$/, "");
}

/** Every parameter once, in the models' own order. Beside a model with alpha1 and alpha2, a lone alpha is alpha1. */
function parameterOrder(fits: readonly AnyFit[]): string[] {
  const lists = fits.map((fit) => Object.keys(fit.parameters));
  const all = new Set(lists.flat());
  const order: string[] = [];
  for (const list of lists) {
    let at = -1;
    for (const own of list) {
      const name = all.has(`${own}1`) && !list.includes(`${own}1`) ? `${own}1` : own;
      if (!order.includes(name)) {
        const startsGroup = at >= 0 && stemOf(order[at]) !== stemOf(name);
        while (startsGroup && stemOf(order[at + 1] ?? "") === stemOf(order[at])) at++;
        order.splice(at + 1, 0, name);
      }
      at = order.indexOf(name);
    }
  }

  return order;
}

interface Parameter extends Estimate {
  readonly nullValue: number | null;
}

function parameterOf(fit: AnyFit, name: string, order: readonly string[]): Parameter | null {
  const lone = name.replace(/(?<=\D)1$/, "");
  const own = Object.hasOwn(fit.parameters, name) || order.includes(lone) ? name : lone;
  if (!Object.hasOwn(fit.parameters, own)) return null;

  // A fit that a user wrote or stored may lack its null values.
  const { [own]: nullValue = 0 } = fit.nullValues ?? {};
  return { estimate: fit.parameters[own], standardError: fit.standardErrors[own], nullValue };
}

function symbolOf(name: string, owners: readonly AnyFit[]): string {
  const labels = new Set(owners.map((fit) => own(fit.labels ?? {}, name) ?? labelOf(name)));
  return labels.size === 1 ? [...labels][0] : labelOf(name);
}

function parameterRow(name: string, fits: Readonly<Record<string, AnyFit>>, order: readonly string[]): Row {
  const estimates = Object.values(fits).map((fit) => parameterOf(fit, name, order));
  const largest = Math.max(...estimates.map((cell) => Math.abs(cell?.estimate ?? 0)));
  const exponent = largest > 0 && largest < SMALLEST_PLAIN ? 3 * Math.ceil(-Math.log10(largest) / 3) : 0;

  const symbol = symbolOf(name, Object.values(fits).filter((_, i) => estimates[i]));
  const text = exponent > 0 ? `${symbol} × ${powerOfTen(exponent)}` : symbol;

  const cells = estimates.map((one) => new Cell(one, { factor: 10 ** exponent, nullValue: one?.nullValue }));
  return { "": new Cell(name, { text }), ...named(Object.keys(fits), cells) };
}

/** Names the parameters that are not tested against 0, and their models where those of one row differ. */
function starNotes(fits: Readonly<Record<string, AnyFit>>, order: readonly string[]): string[] {
  const exceptions = order.flatMap((name) => {
    const owners = Object.entries(fits).flatMap(([heading, fit]) => {
      const parameter = parameterOf(fit, name, order);
      return parameter ? [{ heading, fit, nullValue: parameter.nullValue }] : [];
    });
    return grouped(owners, ({ nullValue }) => nullValue).map(([nullValue, group]) => {
      const symbol = label(symbolOf(name, group.map(({ fit }) => fit)));
      const models = group.length < owners.length ? ` (${group.map(({ heading }) => label(heading)).join("; ")})` : "";
      return { nullValue, subject: symbol + models };
    });
  }).filter(({ nullValue }) => nullValue !== 0);

  return grouped(exceptions, ({ nullValue }) => nullValue).map(([nullValue, group]) => {
    const how = nullValue === null ? "Not tested" : `Tested against ${formatNumber(nullValue, "precise")} instead`;
    return `${label(how)}: ${listed(group.map(({ subject }) => subject))}.`;
  });
}

/** Headings that tell fits apart: their models, or the kinds of their errors if nothing else differs. */
export function headedFits(fits: readonly AnyFit[]): Record<string, AnyFit> {
  const oneModel = new Set(fits.map(({ model }) => model)).size === 1;
  const byErrors = oneModel && new Set(fits.map(({ errorKind }) => errorKind)).size > 1;
  const headings = fits.map((fit) => byErrors ? fit.errorKind : fit.model);
  return named(distinct(headings), fits);
}

function notesOf(fits: Readonly<Record<string, AnyFit>>): string[] {
  const entries = Object.entries(fits);
  const kinds = new Set(entries.flatMap(([, { errorKind }]) => errorKind === "none" ? [] : label(errorKind)));
  const remarks = entries.map(([heading, { loss, warnings, parameters }]) => {
    const lack = loss ? [`Fitted by its ${loss.name}, so there is no likelihood, AIC or BIC.`] : [];
    return [heading, [...lack, ...warnings.map((warning) => sentence(warning, parameters))]] as const;
  });
  const ofEach = entries.length > 1 ? attributed(remarks) : remarks.flatMap(([, sentences]) => sentences);
  return [...kinds.size > 0 ? [`Standard errors (${[...kinds].join("; ")}) in brackets.`] : [], ...ofEach];
}

/** One column for each fit, as journals print them. */
export function fitSheet(given: Readonly<Record<string, AnyFit>>): Sheet {
  const fits = named(distinct(Object.keys(given), [""]), Object.values(given));
  const order = parameterOrder(Object.values(fits));
  const row = (name: string, of: (fit: AnyFit) => unknown): Row => (
    { "": name, ...named(Object.keys(fits), Object.values(fits).map(of)) }
  );

  const criteria = CRITERIA.filter(([, field]) => Object.values(fits).some((fit) => fit[field] !== undefined));
  const losses = [...new Set(Object.values(fits).flatMap(({ loss }) => loss?.name ?? []))];
  const warned = Object.values(fits).some((fit) => fit.warnings.length > 0);
  return {
    rows: [
      ...order.map((name) => parameterRow(name, fits, order)),
      ...criteria.map(([name, field]) => row(name, (fit) => new Cell(fit[field], { format: 1 }))),
      ...losses.map((name) => row(`mean ${name}`, ({ loss }) => new Cell(loss?.name === name ? loss.value : null))),
      row("observations", (fit) => new Cell(fit.observations, { meaning: "count" })),
    ],
    unprinted: [
      row("errors", (fit) => fit.errorKind),
      ...warned ? [row("warnings", (fit) => fit.warnings.join(" "))] : [],
    ],
    rules: [order.length],
    notes: notesOf(fits),
    starNotes: starNotes(fits, order),
  };
}

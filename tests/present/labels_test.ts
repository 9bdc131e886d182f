import { assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { table } from "tailbook/notebook";
import { INNOVATIONS } from "../../lib/distributions/laws/catalogue.ts";
import { listed } from "../../lib/numeric/listed.ts";
import { labelAmongRivals, labelOf } from "../../lib/present/labels.ts";
import { payloadOf } from "../support/drawing.ts";
import { garchReturns } from "../support/helpers.ts";

Deno.test("among its rivals a portfolio's model goes by its short label, and a user's by all of its name", () => {
  assertEquals(labelOf("portfolio-dcc"), "portfolio, DCC t copula");
  assertEquals(["portfolio-dcc", "portfolio, mine"].map(labelAmongRivals), ["DCC t copula", "portfolio, mine"]);
});

Deno.test("each kind of id has its label, and any other text stays as it is", () => {
  const labels = {
    "alpha2": "α₂",
    "rho1.3": "ρ₁,₃",
    "egarch-t": "EGARCH-t",
    "garch-skew-t": "GARCH-skew-t",
    "component-t": "component-t",
    "garch-mine": "garch-mine",
    "S&P 500": "S&P 500",
    "alphabet": "alphabet",
    "": "",
    "kendallTau": "Kendall τ",
    "standardDeviation": "standard deviation",
    "clayton copula, rotated by 90°": "Clayton copula, rotated by 90°",
    "scale.oilPrice": "oil price, in the scale",
    "mean.vix": "vix, in the mean",
    "eBay": "eBay",
    "constructor": "constructor",
  };
  assertEquals(Object.keys(labels).map(labelOf), Object.values(labels));
});

Deno.test("a law or a variance model is labelled as its own file says, alone and in a model's name", () => {
  for (const { id, label } of INNOVATIONS) {
    assertEquals([id, `gjr-${id}-evt`].map(labelOf), [label, `GJR-${label.replaceAll(" ", "-")}-EVT`]);
  }
});

Deno.test("a fit carries its parts, and the labels of its parameters", () => {
  const returns = garchReturns(300);
  const fit = tb.fitGarch(returns, { variance: "gjr", distribution: "skew-t" });
  assertEquals(fit.parts, [{ id: "gjr", label: "GJR" }, { id: "skew-t", label: "skew t" }]);
  assertEquals(fit.labels, { shape: "shape ν", skew: "skew ξ" });
  assertEquals(tb.fitGpd(returns).labels, { scale: "scale σ", shape: "shape ξ" });

  const { cells } = payloadOf(table("t", "", { ...fit, labels: { shape: "tail κ" } }));
  assertEquals(cells.slice(4, 7).map(([name]) => name), ["β", "tail κ", "skew"]);
});

Deno.test("a list is joined by commas and a last word", () => {
  assertEquals([[], ["a"], ["a", "b"], ["a", "b", "c"]].map((items) => listed(items)), [
    "",
    "a",
    "a and b",
    "a, b and c",
  ]);
});

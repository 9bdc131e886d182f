import { assertEquals } from "@std/assert";
import { labelOf, listed, parameterLabel } from "../../lib/numeric/labels.ts";

Deno.test("each kind of id has its label, and any other text stays as it is", () => {
  const labels = {
    "alpha2": "α₂",
    "rho1.3": "ρ₁,₃",
    "egarch-t": "EGARCH-t",
    "kendallTau": "Kendall τ",
    "standardDeviation": "standard deviation",
    "clayton copula, rotated by 90°": "Clayton copula, rotated by 90°",
    "scale.oilPrice": "oil price, in the scale",
    "mean.vix": "vix, in the mean",
    "eBay": "eBay",
    "constructor": "constructor",
  };
  assertEquals(Object.keys(labels).map(labelOf), Object.values(labels));
  assertEquals([["scale", "shape"], ["shape"]].map((names) => parameterLabel("shape", names)), ["shape ξ", "shape ν"]);
  assertEquals(parameterLabel("scale", ["scale"]), "scale");
});

Deno.test("a list is joined by commas and a last word", () => {
  assertEquals([[], ["a"], ["a", "b"], ["a", "b", "c"]].map((items) => listed(items)), [
    "",
    "a",
    "a and b",
    "a, b and c",
  ]);
});

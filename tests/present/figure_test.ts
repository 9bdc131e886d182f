import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import * as tb from "tailbook";
import { figure, linePanel, Plot, scatterPanel } from "tailbook/notebook";
import { em, textWidth } from "../../lib/present/drawing/lettering.ts";
import { thinnedPath } from "../../lib/present/drawing/thinning.ts";
import { dateTicks } from "../../lib/present/drawing/date_ticks.ts";
import { linearTicks, logTicks, numberLabels } from "../../lib/present/drawing/ticks.ts";
import { framesOf, inStyle, payloadOf, select, svgOf, textsOf } from "../support/drawing.ts";
import { close, refuses } from "../support/helpers.ts";

const room = (length) => ({ length, spacing: 50, needed: (labels) => Math.max(0, ...labels.map(textWidth)) + 5 });
const line = (ys, labels = {}) => linePanel(tb.range(0, ys.length), { ys }, labels);
const year = (number, month = 1, day = 1) => Date.UTC(number, month - 1, day);

Deno.test("ticks enclose the data, waste under half of the axis, and have distinct labels that do not touch", () => {
  const spans = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 5, max: 999 }));
  const powers = fc.integer({ min: -9, max: 7 });

  fc.assert(
    fc.property(spans, powers, fc.integer({ min: 200, max: 600 }), ([start, size], power, length) => {
      const [low, high] = [start, start + size].map((x) => Number(`${x}e${power}`));
      const { domain, values, labels, minor } = linearTicks(low, high, room(length));
      const all = [...values, ...minor];

      assert(Math.min(...all) <= low && Math.max(...all) >= high);
      assertEquals(domain, [Math.min(...all), Math.max(...all)]);
      assert(high - low > (domain[1] - domain[0]) / 2);
      assertEquals(new Set(labels).size, Math.max(2, values.length));
      assert(length * (values[1] - values[0]) / (domain[1] - domain[0]) >= room(length).needed(labels) - 1e-6);
    }),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("a calendar axis ends on the next year, not the next decade, and a log axis on 1, 2 or 5", () => {
  const years = dateTicks(year(2000, 1, 4), year(2020, 4, 17), room(250));
  assertEquals(years.domain, [year(2000), year(2021)]);
  assertEquals(years.labels, ["2000", "2005", "2010", "2015", "2020"]);
  assertEquals(dateTicks(year(2019, 11, 5), year(2020, 2, 20), room(250)).labels.slice(0, 3), [
    "Nov\n2019",
    "Dec",
    "Jan\n2020",
  ]);

  const { domain, labels } = logTicks(0.7, 380, room(150));
  assertEquals([domain, labels], [[0.5, 500], ["1", "10", "100"]]);
  assertEquals(numberLabels([-0.5, 0, 2005]), ["−0.5", "0.0", "2005.0"]);
  assertEquals(numberLabels([0, 2e-8]), ["0", "2×10⁻⁸"]);
});

Deno.test("a point is drawn where the axes say that it is", () => {
  const drawn = figure("f", "", scatterPanel([0, 2.5, 10], [-1, 0.5, 1]));
  const [{ left, bottom, width, height }] = framesOf(drawn);
  const middle = select(drawn, "circle")[1];
  const place = ["cx", "cy"].map((name) => Number(middle.getAttribute(name)));
  close(place, [left + 0.25 * width, bottom - 0.75 * height], 0.03);

  const ticks = textsOf(drawn, '[aria-label="x-axis tick label"]');
  assertEquals([ticks[0], ticks.at(-1)], ["0", "10"]);
});

Deno.test("panels are lettered and line up, and a shared axis has one scale and one label", () => {
  const panels = [[0, 1], [0, 100], [0, 10], [0, 50]].map((ys) => line(ys, { x: "day", y: "loss" }));
  const count = (drawn, text) => textsOf(drawn).filter((other) => other === text).length;

  const apart = figure("f", "", panels, { columns: 2 });
  assertEquals(["(a)", "(d)", "day", "loss"].map((text) => count(apart, text)), [1, 1, 4, 4]);
  const frames = framesOf(apart);
  assertEquals([frames[0].left, frames[0].bottom], [frames[2].left, frames[1].bottom]);

  const shared = figure("f", "", panels, { columns: 2, shareX: true, shareY: true, letters: false });
  assertEquals(["(a)", "day", "loss", "100"].map((text) => count(shared, text)), [0, 1, 1, 2]);
  const rises = select(shared, '[aria-label="line"] path').map((path) => -path.getAttribute("d").split(",").at(-1));
  close(rises, [1, 100, 10, 50].map((y) => y / 100 * framesOf(shared)[0].height), 0.15);

  const byLabel = figure("f", "", [...panels.slice(0, 2), line([0, 1], { y: "share" })], { shareY: "label" });
  assertEquals([count(byLabel, "100"), count(byLabel, "1.0") > 0], [2, true]);
});

Deno.test("square panels are square at any width, and a year stays clear of the next panel's title", () => {
  const dated = linePanel(["2019-10-01", "2020-06-01"], { a: [1, 2] }, { title: "Title" });

  for (const width of [80, 120, 160]) {
    inStyle({ width }, () => {
      for (const frame of framesOf(figure("f", "", [dated, dated, dated], { columns: 3, square: true }))) {
        close(frame.height, frame.width, 0.02);
      }

      const drawn = figure("f", "", [dated, dated], { aspect: 0.2 });
      const [, title] = select(drawn, "text").filter(({ textContent }) => textContent === "Title");
      // The tick, a line of months, a line of years, and then a clear line.
      assert(title.getAttribute("y") - framesOf(drawn)[0].bottom > 3 + (1.05 + 1.2 + 1.5) * em());
    });
  }
});

Deno.test("with() changes one panel or all, and leaves the figure as it was", () => {
  const drawn = figure("f", "A caption.", [line([1, 2]), line([3, 4])], { exhibit: "Figure 2" });
  const mark = Plot.ruleY([2], { stroke: "#123456", ariaDescription: "limit" });
  const rules = (changed) => select(changed, '[aria-label="panel"] [stroke="#123456"]').length;

  assertEquals([drawn.with({ marks: [mark] }), drawn.with({ marks: [mark] }, 1), drawn].map(rules), [2, 1, 0]);
  assertEquals(textsOf(drawn.with({ marks: [mark] }), '[aria-label="legend"]'), ["limit"]);
  assertEquals(payloadOf(drawn.with({})).exhibits, ["Figure 2"]);
  refuses(() => drawn.with({}, 2), "0 to 1");
  refuses(() => figure("g", "", [drawn]), "pass its panels");
});

Deno.test("a long series is thinned without losing a spike, and its CSV keeps every point", () => {
  const values = tb.sample(tb.studentT(3), 30_000, tb.randomStream(1));
  const path = thinnedPath(
    `M${Array.from(values, (y, t) => `${(t / 100).toFixed(3)},${(10 * y).toFixed(3)}`).join("L")}`,
  );

  let height = 0;
  const heights = path.slice(1).split(/[l ]/).map((step) => height += Number(step.split(",")[1]));
  const order = values.toSorted();
  close([Math.min(...heights), Math.max(...heights)], [10 * order[0], 10 * order.at(-1)], 0.051);
  assert(heights.length <= 1202);

  const drawn = figure("f", "", line(values));
  assert(svgOf(drawn).length < 30_000);
  assertEquals(payloadOf(drawn).csv.trim().split("\n").length, 30_001);
});

Deno.test("in grey no colour is left, and every series has its own look", () => {
  inStyle({ greyscale: true }, () => {
    for (const points of [10, 1000]) {
      const curves = Object.fromEntries(tb.range(0, 6).map((k) => [`curve ${k}`, (x) => k * x]));
      const drawn = figure("f", "", linePanel(tb.range(0, points), curves))
        .with({ marks: [Plot.ruleY([1], { stroke: "#ff0000" })] });
      const looks = (within) =>
        select(drawn, `[aria-label="${within}"] [aria-label="line"] path`)
          .map((path) => `${path.getAttribute("stroke")} ${path.getAttribute("stroke-dasharray")}`);

      assertEquals(new Set(looks("panel")).size, 6);
      assertEquals(looks("legend"), looks("panel"));
      assert(svgOf(drawn).match(/#[0-9a-f]{6}\b/g).every((colour) => /^#(..)\1\1$/.test(colour)));
    }
  });
});

Deno.test("serif figures set what Computer Modern lacks by other means", () => {
  const drawn = inStyle({ font: "serif" }, () => figure("f", "", line([1, 2], { x: "alpha1", title: "ξ ≤ 2" })));
  assertStringIncludes(svgOf(drawn), 'font-family="CMU Serif, ');
  assertEquals(select(drawn, "tspan").map((span) => [span.parentElement.textContent, span.textContent]), [["α1", "1"]]);
  assertEquals(select(drawn, 'text[font-family^="DejaVu Serif"]').map((text) => text.textContent), ["≤"]);
});

Deno.test("odd panels are drawn without a NaN", () => {
  const rows = [{ x: 1, y: 2, group: "a" }, { x: 2, y: 3, group: "b" }];
  const panels = [
    {},
    line([]),
    line([5]),
    line([0, 0, 0]),
    line([1, NaN, Infinity, 2]),
    line([1e-12, 3e-12]),
    linePanel(["2020-01-01"], { a: [1] }),
    linePanel(["2020-01-01", "2020-01-04"], { a: [1, 2] }),
    { x: { type: "log" }, y: { type: "log", reverse: true }, marks: [Plot.dot([[1, 1e-9], [1, 1e9]])] },
    { x: { ticks: 3 }, y: { tickFormat: ".0%" }, marks: [Plot.dot(rows, { x: "x", y: "y", fill: "y" })] },
    { marks: [Plot.dot(rows, { x: "x", y: "y", fx: "group" })] },
    { marks: [Plot.barY(rows, { x: "group", y: "y", fill: "group" })] },
  ];
  for (const panel of panels) {
    assert(!/NaN|undefined|Infinity/.test(svgOf(figure("f", "", panel))), JSON.stringify(panel));
  }
});

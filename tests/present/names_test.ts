// A user's name is only ever a name: not a colour, a property of every object, a format or markup.
import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import * as nb from "tailbook/notebook";
import { csvRows, inStyle, payloadOf, select, svgOf, textsOf } from "../support/drawing.ts";
import { garchReturns } from "../support/helpers.ts";

const PAIRS = [
  ["#1 fund", "#2 fund"],
  ["red", "none"],
  ["constructor", "__proto__"],
  ["p", "date"],
  ["<b>", 'S&P, "500"'],
  ["+2σ", "-2σ"],
  ["copula", "series"],
];
const [BLUE, RED] = [nb.COLOURS.blue, nb.COLOURS.red];

const returns = garchReturns(120);
const fit = tb.fitGarch(returns);
const dates = ["2020-01-02", "2020-01-03"];
const under = (names, make) => Object.fromEntries(names.map((name, k) => [name, make(k, name)]));
const inFigure = (panel) => nb.figure("f", "", panel);

const WITH_LEGEND = {
  linePanel: (names) => inFigure(nb.linePanel([0, 1], under(names, (k) => [k, 2]))),
  barPanel: (names) => inFigure(nb.barPanel([0], under(names, (k) => [k + 1]))),
  histogramPanel: (names) => inFigure(nb.histogramPanel([0, 1], under(names, (k) => () => k), { bins: 1 })),
  densityPanel: (names) => inFigure(nb.densityPanel(under(names, (k) => [k, 2, 3]))),
  seriesFigure: (names) => nb.seriesFigure(under(names, (k) => [k, 2]), { overlay: true }),
  volatilityFigure: (names) => nb.volatilityFigure(under(names, () => fit)),
  newsImpactFigure: (names) => nb.newsImpactFigure(under(names, () => fit)),
};

/** Every < and & of the file opens a tag or an entity, and none stands inside an attribute. */
const isWellFormed = (drawn) =>
  !/[<&]/.test(svgOf(drawn).replace(/&(#\d+|amp|lt|gt|quot);/g, "").replace(/<\/?\w+( [\w:-]+="[^"<&]*")* ?\/?>/g, ""));

Deno.test("each named curve is drawn in its legend's colour, and keeps its name in the CSV", () => {
  for (const [kind, draw] of Object.entries(WITH_LEGEND)) {
    // Names that are no colours take one path through all of these.
    for (const names of kind === "linePanel" ? PAIRS : PAIRS.slice(1, 3)) {
      const drawn = draw(names);
      const paints = (within) =>
        select(drawn, `[aria-label="${within}"] g > :is(path, rect)`)
          .map((shape) => shape.getAttribute("stroke") ?? shape.getAttribute("fill"))
          .filter((paint) => paint && paint !== "currentColor");

      assertEquals(textsOf(drawn, '[aria-label="legend"]'), names, kind);
      assertEquals([paints("panel"), paints("legend")], [[BLUE, RED], [BLUE, RED]], `${kind} ${names}`);
      assertEquals([...new Set(csvRows(drawn).map(({ series }) => series))].slice(-2), names, kind);
      assert(isWellFormed(drawn), `${kind} ${names}`);
    }
  }
});

Deno.test("a name heads its panel, its tick or its rule", () => {
  for (const names of PAIRS) {
    const run = names.map((model, k) => ({ model, level: 0.1, returns, var: returns.map(() => 0.01 + k / 100) }));
    const drawings = [
      nb.seriesFigure(under(names, () => [1, 2])),
      nb.copulaFigure(under(names, () => tb.claytonCopula(1)), { kinds: ["scatter"], draws: 2 }),
      nb.comparisonFigure(run),
      inFigure(nb.barPanel(names, { height: [1, 2] })),
      nb.breakFigure({ profile: [{ split: 1, gain: 1 }] }, { criticalValue: under(names, (k) => k) }),
    ];
    for (const drawn of drawings) {
      const fields = csvRows(drawn).flatMap(Object.values);
      for (const name of names) {
        assert(textsOf(drawn).some((text) => text.endsWith(name)), `${name} in ${payloadOf(drawn).name}`);
        assert(fields.some((field) => field.includes(name)), `${name} in ${payloadOf(drawn).name}.csv`);
      }
      assert(isWellFormed(drawn), `${names} in ${payloadOf(drawn).name}`);
    }
  }
});

Deno.test("colours in a mark of the user's are Plot's to read, and only a tick is a month", () => {
  const rows = [{ x: 1, paint: "red" }, { x: 2, paint: "blue" }];
  const painted = inFigure({ marks: [nb.Plot.dot(rows, { x: "x", fill: "paint" })] });
  assertEquals(select(painted, "circle").map((dot) => dot.getAttribute("fill")), ["red", "blue"]);

  const written = inStyle({ locale: "pl" }, () => inFigure({ marks: [nb.Plot.text(["May"], { x: 1 })] }));
  assert(textsOf(written).includes("May"));
});

Deno.test("a table is the same under any names", () => {
  const test = tb.ljungBox(returns, 5);
  const contents = {
    fits: (names) => under(names, () => fit),
    series: (names) => names.map((name, k) => ({ name, dates: dates.slice(k), values: [0.12345, 0.5].slice(k) })),
    tests: (names) => under(names, () => test),
    groups: (names) => under(names, () => [test, test]),
    columns: ([a, b]) => [{ [a]: -1.5 }, { [b]: 2 }],
    regressors: (
      [a, b],
    ) => [
      tb.leastSquares(returns, { [a]: returns.toReversed() }),
      tb.leastSquares(returns, { [b]: returns.toSorted() }),
    ],
  };
  const shown = (content) => {
    const { header, cells } = payloadOf(nb.table("t", "", content));
    return [header, ...cells];
  };

  for (const [kind, make] of Object.entries(contents)) {
    const plain = shown(make(["A", "B"]));
    for (const names of PAIRS) {
      // The dates have a column of that name already.
      const [a, b] = kind === "series" ? names.map((name) => name === "date" ? "date (2)" : name) : names;
      const expected = plain.map((row) => row.map((text) => text === "A" ? a : text === "B" ? b : text));
      assertEquals(shown(make(names)), expected, `${kind} ${names}`);

      const made = nb.table("t", "", make(names));
      const fields = csvRows(made).flatMap((row) => Object.entries(row).flat());
      assert(fields.includes(a) && fields.includes(b), `${kind} ${names}`);
      assert(!made.bundle["text/html"].includes("<b>"));
    }
  }
  assertEquals(shown([{ name: "2008", dates, values: [1, 2] }])[0], ["date", "2008"]);
});

Deno.test("only text that a spreadsheet could run is made inert", () => {
  const names = ["+2σ", "-1 day", "=1+1", "@SUM(A1)", "+SUM(A1)", "-1+a|b!c"];
  const written = csvRows(nb.table("t", "", names.map((name) => ({ name })))).map(({ name }) => name);
  assertEquals(written, names.map((name, k) => k < 2 ? name : `'${name}`));
});

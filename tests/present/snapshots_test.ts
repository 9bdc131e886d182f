import { assert, assertEquals } from "@std/assert";
import * as nb from "tailbook/notebook";
import { TABLE_FORMATS } from "../../lib/present/print/formats.ts";
import { toCsv } from "../../lib/present/text.ts";
import { csvRows, payloadOf, svgOf } from "../support/drawing.ts";
import { linesAgree, matchesSnapshot, onlySnapshotsOf, storedForm } from "../support/snapshots.ts";
import { FIGURES, IN_ALL_FORMATS, TABLES } from "./exhibits.ts";

const FORMATS = ["tex", "html", "md", "csv"];

/** A figure's CSV, cut to the first row of each layer and the number of its rows. */
function csvOutline(drawn) {
  const layers = Map.groupBy(csvRows(drawn), ({ panel, layer, series }) => `${panel} ${layer} ${series}`);
  const rows = Array.from(layers.values(), (layer) => ({ rows: layer.length, ...layer[0] }));
  const asNumber = (field) => field !== "" && Number.isFinite(Number(field)) ? Number(field) : field;
  return toCsv([Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(asNumber))]);
}

for (const [name, make] of Object.entries(FIGURES)) {
  Deno.test(`${name} is drawn as in its snapshot`, () => {
    const made = make();
    const drawn = made.bundle ? made : nb.figure("panel", "", made);
    matchesSnapshot(name, "svg", svgOf(drawn));
    matchesSnapshot(name, "csv", csvOutline(drawn));
  });
}

for (const [name, make] of Object.entries(TABLES)) {
  Deno.test(`${name} is set as in its snapshot`, async () => {
    const made = await make();
    const shown = made.bundle ? made : nb.table("result", "", made);
    const text = `${payloadOf(shown).caption}\n${shown.bundle["text/plain"]}`.replace(/^\n/, "");
    assert(!/\[object|undefined|NaN|\{"/.test(text), text);
    matchesSnapshot(name, "txt", text);

    for (const format of IN_ALL_FORMATS.includes(name) ? FORMATS : []) {
      matchesSnapshot(name, format, TABLE_FORMATS[format](payloadOf(shown)));
    }
  });
}

Deno.test("every exported figure, panel and table is listed, and every snapshot is in use", () => {
  const exported = Object.keys(nb).filter((name) => /(Figure|Panel|Table)$|^(figure|table|diagnostics)$/.test(name));
  const listed = new Set(Object.keys({ ...FIGURES, ...TABLES }).map((name) => name.split("-")[0]));
  assertEquals([...listed].sort(), exported.sort(), "Add the export to tests/present/exhibits.ts.");

  const files = (names, kinds) => names.flatMap((name) => kinds.map((kind) => `${name}.${kind}`));
  onlySnapshotsOf([
    ...files(Object.keys(FIGURES), ["svg", "csv"]),
    ...files(Object.keys(TABLES), ["txt"]),
    ...files(IN_ALL_FORMATS, FORMATS),
  ]);
});

Deno.test("a snapshot forgives a rounding, but no drift, and no change of text or look", () => {
  const agree = (kind, ...outputs) => linesAgree(kind, ...outputs.map((output) => storedForm(kind, output)));
  assert(agree("svg", '<circle cx="1.049"/>', '<circle cx="1.051"/>'));
  assert(agree("csv", "a,0.123449", "a,0.123451"));

  assert(!agree("svg", '<path d="M0,0l1,.1 1,.1 1,.1"/>', '<path d="M0,0l1,.2 1,.2 1,.2"/>'));
  assert(!agree("svg", '<text x="1">0.1</text>', '<text x="1">0.2</text>'));
  assert(!agree("svg", '<path stroke-width="0.5"/>', '<path stroke-width="0.6"/>'));
  assert(!agree("svg", '<line x1="1"/>', '<line x2="1"/>'));
  assert(!agree("csv", "a,0.1234", "a,0.1237"));
});

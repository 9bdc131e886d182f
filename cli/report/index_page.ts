import { join } from "node:path";
import { exists, hashOfFile, isFile, namesIn, writeAtomically } from "../../lib/datasets/files.ts";
import { PACKAGE_ROOT } from "../../lib/datasets/locations.ts";
import { type LedgerRow, upgradedRow } from "../../lib/ledger/ledger.ts";
import { InputError } from "../../lib/numeric/checks.ts";
import { OwnFiles } from "./own_files.ts";
import { frontPage } from "./site/front.ts";
import { galleryPage } from "./site/gallery.ts";
import { ledgerPage } from "./site/ledger.ts";
import type { Places, ReportEntry } from "./site/site.ts";
import { readSummary } from "./summary.ts";

const FIRST_BIBLIOGRAPHY = "76a582b341d336b3d45aba7ec81a737fef3d1c4fce00cc6d2fe3a08c7fbdaa37";
const FIRST_INDEX =
  /<title>Tailbook<\/title>[^]*<a href="references.bib">references.bib<\/a> the works cited.<\/p><\/body><\/html>\s*$/;

/** Release 1.0 kept no record of its files, so they are known by their content. */
function ownFiles(out: string): OwnFiles {
  const isOurs: Record<string, (path: string) => boolean> = {
    "references.bib": (path) => hashOfFile(path) === FIRST_BIBLIOGRAPHY,
    "index.html": (path) => isFile(path) && FIRST_INDEX.test(Deno.readTextFileSync(path)),
  };
  return new OwnFiles(out, () => Object.keys(isOurs).filter((name) => isOurs[name](join(out, name))));
}

/** Where the pages around the reports go: index.html, unless the user has one in that folder, and so on. */
export function placesIn(out: string): Places {
  const own = ownFiles(out);
  return {
    front: own.placeFor("index.html"),
    gallery: own.placeFor("gallery.html"),
    ledger: own.placeFor("ledger.html"),
  };
}

/** The rows that earlier runs left in a folder. */
export function readLedger(out: string): LedgerRow[] {
  const path = join(out, "ledger.json");
  if (!exists(path)) return [];
  try {
    const rows = JSON.parse(Deno.readTextFileSync(path));
    if (rows.every((row: LedgerRow) => row.id && row.study)) return rows.map(upgradedRow);
  } catch {
    // Reported below.
  }
  throw new InputError(`${path} is not a ledger, and would be overwritten. Move it, or choose another --out.`);
}

/** The reports in a folder, in the order of their names. */
export function reportsIn(out: string): ReportEntry[] {
  return namesIn(out).filter((name) => !name.startsWith(".")).flatMap((name) => {
    const summary = readSummary(join(out, name));
    return summary ? [{ ...summary, folder: encodeURIComponent(name) }] : [];
  });
}

/** Replaces the ledger rows of the studies that just ran, keeps the others, and writes the pages around the reports. Gives notices. */
export function updateIndex(out: string, fresh: readonly LedgerRow[], explore: string): string[] {
  const studies = new Set(fresh.map(({ study }) => study));
  const kept = readLedger(out).filter(({ study }) => !studies.has(study));
  const reports = reportsIn(out);
  // The studies stand in the order of their reports, after any whose report has been removed.
  const order = reports.flatMap((report) => report.studies);
  const ledger = [...kept, ...fresh].sort((a, b) => order.indexOf(a.study) - order.indexOf(b.study));
  writeAtomically(join(out, "ledger.json"), JSON.stringify(ledger, null, 2) + "\n");

  const own = ownFiles(out);
  const bibliography = Deno.readFileSync(join(PACKAGE_ROOT, "notebooks", "references.bib"));
  const places = {
    ...placesIn(out),
    explore: own.placeFor("explore.html", explore),
    bibliography: own.placeFor("references.bib", bibliography),
  };
  const site = { reports, ledger, places };

  return own.replace(
    new Map<string, string | Uint8Array>([
      ["references.bib", bibliography],
      ["index.html", frontPage(site)],
      ["gallery.html", galleryPage(site)],
      ["ledger.html", ledgerPage(site)],
      ["explore.html", explore],
    ]),
  );
}

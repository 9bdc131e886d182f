import { once } from "../numeric/results.ts";
import { packageJson } from "./locations.ts";

/** A pinned public copy of a study's series. */
export interface CatalogueEntry {
  readonly id: string;
  readonly file: string;
  readonly name: string;
  readonly provider: string;
  readonly url: string;
  readonly sha256: string;
  readonly note?: string;
  /** Dates in the file on which the market was closed. */
  readonly drop?: readonly string[];
}

/** A series that ships with the package. */
export interface BundledEntry {
  readonly file: string;
  readonly name: string;
  readonly credit: string;
  readonly licence: string;
  /** The catalogue series that this is, though from another source. */
  readonly is?: string;
  /** The catalogue series for which it can stand in. */
  readonly standsInFor?: readonly string[];
}

export const catalogue: () => CatalogueEntry[] = once(() => packageJson("data", "catalogue.json"));
export const bundled: () => BundledEntry[] = once(() => packageJson("data", "bundled", "index.json"));

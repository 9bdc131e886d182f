// What the reader finds out about a file.
import type { Message } from "./advice.ts";
import type { Row } from "./options.ts";
import type { Role } from "./vocabulary.ts";

/** Where things are in a file. */
export interface Layout {
  /** −1 if there are no dates. */
  readonly dateColumn: number;
  /** The header rows, the main one first. */
  readonly headers: readonly (readonly string[])[];
  readonly body: readonly Row[];
  readonly width: number;
  readonly warnings: Message[];
}

export interface Column {
  readonly index: number;
  readonly name: string;
  readonly labels: readonly string[];
  readonly role?: Role;
}

export interface Choice extends Column {
  /** Its name without that of the series. */
  readonly header: string;
  readonly rows: readonly Row[];
  /** The positions of the columns that describe a day's trading, such as open and volume. */
  readonly fields: readonly number[];
  /** The columns that could tell series apart. */
  readonly keys: readonly Column[];
  /** The names of all columns that could be read in its place. */
  readonly candidates: readonly string[];
  readonly warnings: Message[];
}

import { join } from "node:path";
import { exists } from "../datasets/files.ts";
import { PACKAGE_ROOT, packageJson } from "../datasets/locations.ts";
import { listed } from "../numeric/labels.ts";

/** The values of the parameters under which a run is the study's own. */
interface Design {
  readonly [parameter: string]: unknown;
  /** For a study whose conclusions come from one part alone: its name, and the parameters that reach it. */
  readonly conclusionsRestOn?: { readonly part: string; readonly parameters: readonly string[] };
}

/** How a run's parameters differ from the study's. */
export interface Departure {
  readonly changed: readonly string[];
  readonly reachesConclusions: boolean;
  /** Names the changed parameters that leave the conclusions as they were, if there are any. */
  readonly aside?: string;
}

function designOf(study: string): Design {
  const path = ["data", "designs", `${study}.json`];
  return exists(join(PACKAGE_ROOT, ...path)) ? packageJson(...path) : {};
}

export function departureOf(study: string, parameters: Readonly<Record<string, unknown>>): Departure {
  const { conclusionsRestOn: basis, ...design } = designOf(study);
  const isChanged = (key: string): boolean =>
    key in parameters && JSON.stringify(design[key]) !== JSON.stringify(parameters[key]);
  const changed = Object.keys(design).filter(isChanged);

  const idle = changed.filter((key) => basis && !basis.parameters.includes(key));
  const reachesConclusions = changed.length > idle.length;
  if (!basis || idle.length === 0) return { changed, reachesConclusions };

  const quoted = (keys: readonly string[]): string => listed(keys.map((key) => `\`${key}\``));
  const aside = `The change of ${quoted(idle)} does not reach ${basis.part}, on which the conclusions rest. ` +
    `Set ${quoted(basis.parameters)} for that.`;
  return { changed, reachesConclusions, aside };
}

import { listed } from "../numeric/listed.ts";
import { demandOfField, type StudyFolder } from "./folder/folder.ts";

/** How a run's parameters differ from the study's. */
export interface Departure {
  readonly changed: readonly string[];
  readonly reachesConclusions: boolean;
  /** Names the changed parameters that leave the conclusions as they were, if there are any. */
  readonly aside?: string;
}

export function departureOf(study: StudyFolder | undefined, parameters: Readonly<Record<string, unknown>>): Departure {
  // A copy of one of our notebooks may be older than a parameter. In a user's, the parameter would go unchecked.
  if (study?.isOwn) {
    const unheard = Object.keys(study.design).find((key) => !(key in parameters));
    const problem =
      `The design has "${unheard}", which the notebook does not pass to new Study. Pass it, or correct it here.`;
    demandOfField(!unheard, study, "design", problem);
  }

  const basis = study?.conclusionsRestOn;
  const design: Record<string, unknown> = {
    ...study?.series.length ? { series: study.series[0] } : {},
    ...study?.design,
  };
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

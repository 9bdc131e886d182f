import { type Displayable, displayable, PAYLOAD_TYPE } from "./display.ts";

/**
 * A sentence that also hands a value to the program that runs the notebook.
 * @category In a notebook
 */
export function result(name: string, value: unknown, sentence: Displayable): Displayable {
  return displayable({ ...sentence.bundle, [PAYLOAD_TYPE]: { kind: "result", name, value } });
}

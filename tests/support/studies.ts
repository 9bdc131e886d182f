import { OUR_STUDIES, studiesIn, studyNamed } from "../../lib/ledger/folder/folder.ts";

export const ourStudies = studiesIn(OUR_STUDIES).map((name) => studyNamed(name)!);
export const publishedFigures = () => ourStudies.flatMap(({ figures }) => figures);

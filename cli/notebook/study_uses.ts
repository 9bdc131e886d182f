// What a notebook's code does with its studies, as far as that can be told without running it.
import { lineAt } from "../../lib/ledger/folder/problems.ts";

export interface StudyUse {
  readonly name: string;
  /** Its calls of `record`. One whose id is computed has none here. Cells and lines count from 1. */
  readonly records: readonly { id?: string; cell: number; line: number }[];
  /** The study is given to other code, which may do anything with it. */
  readonly isHandedOn: boolean;
  readonly showsLedger: boolean;
}

/** Comments, strings, words, and any other single character. A cell with a syntax error still has these. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[\w$]+|\S/g;
const OPENS = /^= new (?:\w+ \. )?Study \( (?:["']([\w-]+)["'] [,)])?/;
const CALLS = /^\. (\w+)(?: \( ["']([^\\"']*)["'] ,)?/;

/** The tokens of some code but its comments, each with its place. */
function tokensOf(code: string): RegExpExecArray[] {
  return Array.from(code.matchAll(TOKEN)).filter(([token]) => !/^\/[/*]/.test(token));
}

/** One for each `const study = new Study("name", …)` in the sources of a notebook's cells. */
export function studyUses(sources: readonly string[]): StudyUse[] {
  const tokens = sources.flatMap((source, i) =>
    tokensOf(source).map(({ 0: token, index }) => ({ token, cell: i + 1, line: lineAt(source, index) }))
  );
  const after = (at: number): string => tokens.slice(at + 1, at + 9).map(({ token }) => token).join(" ");

  return tokens.flatMap(({ token: variable }, opened) => {
    const name = OPENS.exec(after(opened))?.[1];
    if (!name) return [];

    const uses = [];
    for (const [at, { token, cell, line }] of tokens.entries()) {
      if (at <= opened || token !== variable) continue;
      if (OPENS.test(after(at))) break; // From here on the variable is another study.

      const [, member, id] = CALLS.exec(after(at)) ?? [];
      uses.push({ member, id, cell, line });
    }

    return [{
      name,
      records: uses.filter(({ member }) => member === "record"),
      isHandedOn: uses.some(({ member }) => !member),
      showsLedger: uses.some(({ member }) => member === "showLedger"),
    }];
  });
}

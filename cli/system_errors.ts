// Deno reports the system's refusals as "No such file or directory (os error 2): readfile '/a/b'".

const RAW = /(?:[A-Z][^:()\n]*) \(os error \d+\)(?:: \w+ '(.*?)'(?: -> '(.*?)')?(?=$|[\s.,)]))?/g;

/** By the system's words, which are Windows's after the bar. */
const MEANINGS: readonly (readonly [RegExp, string])[] = [
  [/No such file|cannot find the/, "does not exist; check its name, and the folder that you are in"],
  [
    /Permission denied|not permitted|Access is denied/,
    "may not be used by you; change its permissions, or use another",
  ],
  [/File exists|already exists/, "is in the way; move it, or choose another name"],
  [/Not a directory|directory name is invalid/, "has a file in place of one of its folders; choose another path"],
  [/Is a directory/, "is a folder; name a file"],
  [/No space left|quota exceeded|not enough space/, "could not be written, as the disk is full; make room"],
  [/Read-only file system|write protected/, "is on a disk that cannot be written; choose another folder"],
  [/name too long|too long\./, "has too long a name; choose a shorter one"],
  [/resource busy|used by another process/, "is open in another program; close it"],
];

/** A message with each of the system's errors in plain words: the path, the cause and, where it is known, the cure. */
export function inPlainWords(message: string): string {
  return message.replace(RAW, (raw, path?: string, target?: string) => {
    const words = raw.split(" (os error")[0];
    const meaning = MEANINGS.find(([sign]) => sign.test(words))?.[1];
    // A draft stands for the file that it was to become.
    const subject = (target ?? path)?.replace(/\.[\da-f-]{36}\.part$/, "");
    if (meaning) return `${subject ?? "A file"} ${meaning}`;

    return subject ? `${subject}: ${words}` : words;
  });
}

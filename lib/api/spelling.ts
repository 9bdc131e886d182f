/** What a user may have meant by a word that we do not know. */

/** The options of arch, rugarch, statsmodels, evd and their kin, each with those of ours that do its job. */
const PEER_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  dist: ["distribution"],
  distributionmodel: ["distribution"],
  conddist: ["distribution"],
  innovations: ["distribution"],
  vol: ["variance"],
  variancemodel: ["variance"],
  order: ["p", "q"],
  garchorder: ["p", "q"],
  armaorder: ["ar", "ma", "p", "q"],
  ar: ["p"],
  ma: ["q"],
  o: ["asymmetry"],
  archm: ["inMean"],
  fixedpars: ["fixed"],
  externalregressors: ["meanRegressors", "varianceRegressors"],
  nahead: ["horizon"],
  includemean: ["mean"],
  covtype: ["errors"],
  ic: ["criterion"],
  autolag: ["lags"],
  regression: ["terms"],
  trend: ["terms"],
  fitdf: ["fitted"],
  modeldf: ["fitted"],
  df: ["nu"],
  dof: ["nu"],
  dim: ["dimension"],
  loc: ["location"],
  mu: ["location"],
  sigma: ["scale"],
  xi: ["shape"],
  u: ["threshold"],
  k: ["count"],
  nextremes: ["count"],
  alpha: ["level", "levels", "significance"],
  varalpha: ["level", "levels"],
  conf: ["confidence"],
  conflevel: ["confidence"],
  nsim: ["simulations"],
  nboot: ["simulations"],
  reps: ["simulations"],
  randomstate: ["seed"],
  rseed: ["seed"],
  windowsize: ["window"],
  nstart: ["window"],
  forecastlength: ["days"],
  refit: ["refitEvery"],
  start: ["from"],
  end: ["to"],
  startdate: ["from"],
  enddate: ["to"],
};

/** Their names for our choices. */
const PEER_CHOICES: Readonly<Record<string, string>> = {
  norm: "normal",
  gaussian: "normal",
  normal: "gaussian",
  std: "t",
  student: "t",
  studentt: "t",
  studentst: "t",
  sstd: "skew-t",
  skewstudent: "skew-t",
  sgarch: "garch",
  gjrgarch: "gjr",
  csgarch: "component",
  cgarch: "component",
  robust: "sandwich",
  itau: "tau",
  irho: "rho",
  mpl: "likelihood",
  ml: "likelihood",
};

/** Keys too common to be a slip by themselves. They are one if their value is a choice of an option that is not given. */
const VAGUE_KEYS = ["model", "type", "kind", "family", "method"];

function bare(word: string): string {
  return word.toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        changed,
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The longer a word, the more slips still leave it recognisable. */
function slipsAllowed(word: string): number {
  return word.length < 4 ? 0 : word.length < 8 ? 1 : 2;
}

/** The known word that this one is a near miss of, if any. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const distances = known.map((candidate) => editDistance(bare(word), bare(candidate)));
  const near = known.filter((candidate, i) => distances[i] <= slipsAllowed(candidate));
  return near.sort((a, b) => distances[known.indexOf(a)] - distances[known.indexOf(b)])[0];
}

/** Those of the known options that do the job of a peer's option. */
export function optionsForPeerName(key: string, known: readonly string[]): string[] {
  const name = bare(key);
  if (!Object.hasOwn(PEER_OPTIONS, name)) return [];
  // Beside an option "ar", p and q are the orders of the variance, not of the mean.
  const others = /^(ar|ma|armaorder)$/.test(name) && known.includes("ar") ? ["p", "q"] : [];
  return PEER_OPTIONS[name].filter((ours) => known.includes(ours) && !others.includes(ours));
}

export function choiceMeant(word: string, choices: readonly string[]): string | undefined {
  const translated = Object.hasOwn(PEER_CHOICES, bare(word)) ? PEER_CHOICES[bare(word)] : "";
  return choices.includes(translated) ? translated : nearestWord(word, choices);
}

export function isVague(key: string): boolean {
  return VAGUE_KEYS.includes(key);
}

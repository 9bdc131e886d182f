import { range } from "../../../numeric/arrays.ts";
import { columns, times } from "../sample.ts";
import type { Path } from "./recursion.ts";

/** What all parameters share on each day. With e held still, da = `newsByState` · ds and dℓ = `scoreByState` · ds. */
interface Links {
  /** For each lag i, the weight αᵢ + γᵢm of that day's news. */
  readonly newsWeights: Float64Array;
  readonly newsByState: Float64Array;
  readonly scoreByState: Float64Array;
  readonly newsByResidual: Float64Array;
  readonly scoreByResidual: Float64Array;
}

function linksOf(path: Path, slope: Float64Array): Links {
  const { lags: { p, asymmetry, logarithmic, alpha, gamma }, lead, side, weights, premium: { power, lambda } } = path;
  const { z, precision, length: n } = path.sample;

  const newsWeights = new Float64Array(n * p);
  for (let i = 0; i < p; i++) {
    const tilt = i < asymmetry ? weights[gamma + i] : 0;
    for (let t = 0; t < n; t++) newsWeights[t * p + i] = weights[alpha + i] + tilt * side[t + lead - 1 - i];
  }

  const [newsByState, scoreByState, newsByResidual, scoreByResidual] = columns(4, n);
  for (let t = 0; t < n; t++) {
    const inverse = precision[t];
    const logSigmaByState = logarithmic ? 0.5 : 0.5 * inverse * inverse;
    const residualByState = power > 0 ? -lambda * power * inverse ** -power * logSigmaByState : 0;
    newsByResidual[t] = logarithmic ? side[t + lead] * inverse : 2 * z[t] / inverse;
    scoreByResidual[t] = slope[t] * inverse;
    newsByState[t] = newsByResidual[t] * residualByState - (logarithmic ? 0.5 * Math.abs(z[t]) : 0);
    scoreByState[t] = scoreByResidual[t] * residualByState - (slope[t] * z[t] + 1) * logSigmaByState;
  }

  return { newsWeights, newsByState, scoreByState, newsByResidual, scoreByResidual };
}

/** Each weight's direct effect on each day's state. */
function directEffects({ lags: { p, q, asymmetry }, lead, state, news, side, sample }: Path): Float64Array[] {
  const lagged = (x: Float64Array, i: number): Float64Array => x.slice(lead - 1 - i, lead - 1 - i + sample.length);
  const tilted = (i: number): Float64Array => times(lagged(news, i), lagged(side, i), new Float64Array(sample.length));
  return [
    new Float64Array(sample.length).fill(1),
    ...range(0, p).map((i) => lagged(news, i)),
    ...range(0, asymmetry).map(tilted),
    ...range(0, q).map((j) => lagged(state, j)),
    ...sample.regressors.map((column) => column.slice()),
  ];
}

/**
 * ∂ℓₜ/∂θₖ for every day and for each mean and variance parameter, by differentiating the recursion forwards:
 * dsₜ = (the direct effect) + Σ (αᵢ + γᵢmₜ₋ᵢ) daₜ₋ᵢ + Σ βⱼ dsₜ₋ⱼ. `slope` holds ∂ ln f/∂z.
 */
export function dailyScores(path: Path, slope: Float64Array, residualSlopes: readonly Float64Array[]): Float64Array[] {
  const { lags: { p, q, logarithmic, beta }, lead, fixed, weights, premium: { power }, sample } = path;
  const { newsWeights, newsByState, scoreByState, newsByResidual, scoreByResidual } = linksOf(path, slope);
  const [dState, dNews] = columns(2, sample.length + lead);

  /** Turns the direct effect, on the residual or on the state, into the score. */
  const propagate = (scores: Float64Array, ofMean: boolean, dStart: number): Float64Array => {
    dState.fill(dStart, 0, lead);
    dNews.fill(logarithmic ? 0 : dStart, 0, lead);
    const firstBeta = q > 0 ? weights[beta] : 0;
    let lastState = dStart;
    let lastNews = dNews[lead - 1];
    let now = lead;

    for (let t = 0; t < scores.length; t++, now++) {
      const de = ofMean ? scores[t] : 0;
      let ds = scores[t] - de;
      for (let j = q - 1; j >= 1; j--) ds += weights[beta + j] * dState[now - 1 - j];
      for (let i = p - 1; i >= 1; i--) ds += newsWeights[t * p + i] * dNews[now - 1 - i];
      ds += firstBeta * lastState + newsWeights[t * p] * lastNews;
      if (t < fixed) ds = dStart;
      lastState = dState[now] = ds;
      lastNews = dNews[now] = newsByState[t] * ds + newsByResidual[t] * de;
      scores[t] = scoreByState[t] * ds + scoreByResidual[t] * de;
    }

    return scores;
  };

  return [
    ...residualSlopes.map((column) => propagate(column.slice(), true, path.startSlope(column))),
    ...power > 0 ? [propagate(sample.precision.map((inverse) => -(inverse ** -power)), true, 0)] : [],
    ...directEffects(path).map((column) => propagate(column, false, 0)),
  ];
}

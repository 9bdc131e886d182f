// The pictures that the registry of views can choose from.
export { breakFigure } from "./break.ts";
export { copulaFigure } from "./copula.ts";
export { extremeFigure } from "./extremes.ts";
export { residualFigure } from "./residuals.ts";
export { varFigure } from "./value_at_risk.ts";
export { vineFigure } from "./vine.ts";

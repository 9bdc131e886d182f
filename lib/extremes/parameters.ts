/** What every fit of a GEV or a GPD says of its parameters. */
export const TAIL_PARAMETERS = {
  labels: { location: "location μ", scale: "scale σ", shape: "shape ξ" },
  nullValues: { location: null, scale: null },
};

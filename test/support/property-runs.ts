/** Seeded, so that a run repeats. For a longer search, set PROPERTY_SCALE, and PROPERTY_SEED for new cases. */
export function runs(numRuns: number): { seed: number; numRuns: number } {
  const { PROPERTY_SEED = "1", PROPERTY_SCALE = "1" } = process.env;
  return { seed: Number(PROPERTY_SEED), numRuns: numRuns * Number(PROPERTY_SCALE) };
}

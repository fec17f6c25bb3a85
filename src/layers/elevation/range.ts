/** The deepest sea floor, and the highest summit. */
export const ELEVATION_RANGE_M = { min: -11_000, max: 9000 };

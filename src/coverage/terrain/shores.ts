/** The water along one radial: each cell's share of sea and lake together, and of sea alone. */
export interface RadialWater {
  waterShare: Float32Array;
  seaShare: Float32Array;
}

interface Scale {
  stepM: number;
  /** Of the elevation layer. */
  detailM: number;
}

/** A stretch of water, from one height of a profile to another, and the height of its surface. */
interface Reach {
  first: number;
  last: number;
  levelM: number;
}

/** Where the layer puts water on a hill, the land comes down to it: steeply if the layer is fine, else gently. */
const BANK_SLOPE = { steep: 0.3, gentle: 0.04 };
/** A lake's bed drags down the land within so many pixels, by interpolation. */
const BED_REACH_PIXELS = 2.5;
/** Heights this close together are one level. */
const FLAT_M = 0.5;

/** How many steps from its shore a lake's bed may show. A lake smaller than a pixel has no bed in the layer. */
function bedSteps(first: number, last: number, { stepM, detailM }: Scale): number {
  return (last - first + 1) * stepM < detailM
    ? 0
    : Math.ceil(Math.min((BED_REACH_PIXELS * detailM) / stepM, last - first + 1));
}

/** The height of the lower shore, where the layer shows a bed below that. Else the layer's own usual height. */
function lakeLevelM(
  heightsM: Float64Array,
  waterShare: Float32Array,
  first: number,
  last: number,
  scale: Scale,
): number {
  const sortedM = heightsM.slice(first, last + 1).sort();
  const usualM = sortedM[(last - first) >> 1];
  const isFlat = usualM - sortedM[(last - first) >> 2] < FLAT_M;
  const away = bedSteps(first, last, scale);
  const shoreM = (edge: number, direction: number): number => {
    const nearM = heightsM[edge + direction * away] ?? Infinity;
    const farM = heightsM[edge + 2 * direction * away] ?? nearM;
    if (!(farM > nearM)) return nearM;
    // Flat water below rising land is the surface itself.
    if (isFlat && farM > nearM + FLAT_M) return usualM;
    // Above a bed, the bank is followed back down to the waterline, which lies between two heights.
    const wetSteps = 2 * shareAt(waterShare, edge) - 1;
    return nearM - (farM - nearM) * (1 - wetSteps / away);
  };
  const lowerShoreM = Math.min(shoreM(first, -1), shoreM(last, 1));
  return away && lowerShoreM < Infinity ? Math.max(usualM, lowerShoreM) : usualM;
}

/** A height lies between two cells, and takes the mean of their shares. */
function shareAt(shares: Float32Array, i: number): number {
  return (shares[i ? i - 1 : 0] + shares[i < shares.length ? i : i - 1]) / 2;
}

function reachesOf(heightsM: Float64Array, { waterShare, seaShare }: RadialWater, scale: Scale): Reach[] {
  const steps = waterShare.length;
  const isWet = (i: number): boolean => shareAt(waterShare, i) > 0.5;
  const isSea = (i: number): boolean => shareAt(seaShare, i) > shareAt(waterShare, i) / 2;
  const reaches: Reach[] = [];
  for (let first = 0; first <= steps; first++) {
    if (!isWet(first)) continue;
    let last = first;
    while (last < steps && isWet(last + 1) && isSea(last + 1) === isSea(first)) last++;
    reaches.push({ first, last, levelM: isSea(first) ? 0 : lakeLevelM(heightsM, waterShare, first, last, scale) });
    first = last;
  }
  return reaches;
}

/** Joins the land on one side to the water's level, with no cliff that the layer does not have. */
function shapeBank(heightsM: Float64Array, reach: Reach, direction: number, edgeM: number, scale: Scale): void {
  const { levelM } = reach;
  const edge = direction < 0 ? reach.first : reach.last;
  const offM = Math.abs(edgeM - levelM);
  const bankM = Math.max(offM / BANK_SLOPE.steep, Math.min(scale.detailM, offM / BANK_SLOPE.gentle));
  const overBed = edgeM < levelM - 1 ? bedSteps(reach.first, reach.last, scale) : 0;
  const steps = Math.max(overBed, Math.ceil(bankM / scale.stepM));
  const beyondM = heightsM[edge + direction * steps] ?? levelM;
  for (let i = 1, at = edge + direction; i < steps && at >= 0 && at < heightsM.length; i++, at += direction) {
    const inland = i / steps;
    const landM = overBed ? beyondM : heightsM[at];
    heightsM[at] = levelM + inland * inland * (3 - 2 * inland) * (landM - levelM);
  }
}

/** Puts the sea at 0 and makes each lake level, in a profile that has the mast's height and then each cell's far end. */
export function levelWater(heightsM: Float64Array, water: RadialWater, scale: Scale): void {
  const reaches = reachesOf(heightsM, water, scale);
  const edgesM = reaches.map(({ first, last }) => [heightsM[first], heightsM[last]]);
  const flood = (): void => {
    for (const { first, last, levelM } of reaches) heightsM.fill(levelM, first, last + 1);
  };
  flood();
  for (const [i, reach] of reaches.entries()) {
    shapeBank(heightsM, reach, -1, edgesM[i][0], scale);
    shapeBank(heightsM, reach, 1, edgesM[i][1], scale);
  }
  // One water's bank may have run over the next.
  flood();
}

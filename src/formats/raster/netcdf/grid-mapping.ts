// CF conventions, section 5.6 and appendix F.
import { UnknownCrs } from '../../../geo/crs-unknown.js';
import { type Dataset, numbersOf, textOf, type Variable } from './dataset.js';

const METHODS: Record<string, string> = {
  latitude_longitude: 'longlat',
  rotated_latitude_longitude: 'ob_tran',
  transverse_mercator: 'tmerc',
  lambert_conformal_conic: 'lcc',
  lambert_azimuthal_equal_area: 'laea',
  lambert_cylindrical_equal_area: 'cea',
  albers_conical_equal_area: 'aea',
  azimuthal_equidistant: 'aeqd',
  polar_stereographic: 'stere',
  stereographic: 'stere',
  mercator: 'merc',
  orthographic: 'ortho',
  sinusoidal: 'sinu',
};

/** Attributes in which one writer or another gives the whole definition. */
const WHOLE = [
  'crs_wkt',
  'spatial_ref',
  'esri_pe_string',
  'epsg_code',
  'epsg',
  'proj4',
  'proj4text',
  'proj4_params',
  'proj4_string',
  'proj4string',
  'crs',
];

function wholeDefinition(owner: Pick<Variable, 'attributes'>): string | undefined {
  const texts = WHOLE.map((name) => textOf(owner, name) ?? String(numbersOf(owner, name)[0]));
  return texts.find((text) => /\[|proj=|epsg:|^\d{4,5}$/i.test(text));
}

function fromParameters(mapping: Variable, method: string, unitM: number): string {
  const proj = METHODS[method];
  if (!Object.hasOwn(METHODS, method)) throw new UnknownCrs(`its grid mapping, ${method.slice(0, 60)}, is not known`);
  const number = (...names: string[]): number | undefined => names.flatMap((name) => numbersOf(mapping, name))[0];
  const inMetres = (value?: number): number | undefined => value && value * unitM;
  const [first, second] = numbersOf(mapping, 'standard_parallel');
  const a = number('semi_major_axis', 'earth_radius');
  const inverseFlattening = number('inverse_flattening');
  const conic = proj === 'lcc' || proj === 'aea';
  const rotated = {
    o_proj: 'longlat',
    o_lat_p: number('grid_north_pole_latitude'),
    o_lon_p: number('north_pole_grid_longitude') ?? 0,
    lon_0: 180 + (number('grid_north_pole_longitude') ?? Number.NaN),
  };
  const projected = {
    lat_0: number('latitude_of_projection_origin') ?? (conic ? first : undefined),
    lon_0: number(
      'longitude_of_central_meridian',
      'straight_vertical_longitude_from_pole',
      'longitude_of_projection_origin',
    ),
    ...(conic ? { lat_1: first, lat_2: second ?? first } : { lat_ts: first }),
    k_0: number('scale_factor_at_central_meridian', 'scale_factor_at_projection_origin'),
  };
  const parameters = {
    proj,
    ...(proj === 'ob_tran' ? rotated : projected),
    ...(a
      ? { a, b: inverseFlattening ? a - a / inverseFlattening : (number('semi_minor_axis') ?? a) }
      : { ellps: 'WGS84' }),
    pm: number('longitude_of_prime_meridian'),
    towgs84: numbersOf(mapping, 'towgs84').join() || undefined,
    // CF gives the false origin in the units of x and y, and PROJ takes it in metres.
    x_0: inMetres(number('false_easting')),
    y_0: inMetres(number('false_northing')),
  };
  return Object.entries(parameters)
    .flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`))
    .join(' ');
}

/** Finds text for `resolveCrs`, in the variable's grid mapping or else in loose attributes; undefined if there is none. */
export function gridMapping(dataset: Dataset, variable: Variable): ((unitM: number) => string) | undefined {
  const [name] = (textOf(variable, 'grid_mapping') ?? '').split(/[:\s]/);
  const group = variable.name.slice(0, variable.name.lastIndexOf('/') + 1);
  const mapping = [group + name, name, 'crs', 'spatial_ref'].map((path) => dataset.variables.get(path)).find(Boolean);
  const whole = mapping && wholeDefinition(mapping);
  const method = textOf(mapping, 'grid_mapping_name');
  if (!whole && mapping && method) return (unitM) => fromParameters(mapping, method, unitM);
  const text = whole ?? wholeDefinition(variable) ?? wholeDefinition(dataset);
  return text ? () => text : undefined;
}

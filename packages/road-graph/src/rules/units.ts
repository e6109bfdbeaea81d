// Each reader returns undefined for a value that it cannot read.

const NO_LIMIT = new Set(['none', 'default', 'no', 'unsigned', 'no_sign', 'no_indications']);
const TONNES = new Map(
  Object.entries({ '': 1, t: 1, kg: 1e-3, st: 0.90718474, lt: 1.0160469, lb: 0.45359237e-3, lbs: 0.45359237e-3 }),
);
const METERS = new Map(Object.entries({ '': 1, m: 1, cm: 0.01, ft: 0.3048, "'": 0.3048 }));
const KMH = new Map(Object.entries({ '': 1, 'km/h': 1, kmh: 1, kph: 1, mph: 1.609344, knots: 1.852 }));

/** Our reading of `maxheight=below_default`: lower than the usual 4 m, by an unknown amount. */
const BELOW_DEFAULT_METERS = 3.5;

const ZONE_KMH = new Map(
  Object.entries({
    urban: 50,
    rural: 80,
    trunk: 100,
    motorway: 130,
    living_street: 7,
    walk: 7,
    bicycle_road: 30,
    nsl_restricted: 48,
    nsl_single: 96,
    nsl_dual: 112,
  }),
);

function quantity(text: string, units: ReadonlyMap<string, number>): number | undefined {
  const match = /^(\d+(?:[.,]\d+)?|\.\d+) ?([a-z/']*)$/.exec(text);
  const factor = match && units.get(match[2]);
  if (!match || !factor) return undefined;
  // In kilograms and pounds, "12,000" is twelve thousand.
  const grouped = factor < 0.01 && /^\d+[.,]\d{3}$/.test(match[1]);
  return Number(match[1].replace(/[.,]/, grouped ? '' : '.')) * factor;
}

/** Reads each value of a `;` list, and returns the least. */
function least(text: string, read: (value: string) => number | undefined): number | undefined {
  const values = text.split(';', 50).map((value) => read(value.trim().toLowerCase()));
  return values.includes(undefined) ? undefined : Math.min(...(values as number[]));
}

export function tonnesOf(text: string): number | undefined {
  return least(text, (value) => (NO_LIMIT.has(value) ? Infinity : quantity(value, TONNES)));
}

export function metersOf(text: string): number | undefined {
  return least(text, (value) => {
    if (NO_LIMIT.has(value)) return Infinity;
    if (value === 'below_default') return BELOW_DEFAULT_METERS;
    const imperial = /^(\d+) ?(?:['’′]|ft) ?(\d+(?:\.\d+)?) ?(?:["”″]|''|in)?$/.exec(value);
    return imperial ? (12 * Number(imperial[1]) + Number(imperial[2])) * 0.0254 : quantity(value, METERS);
  });
}

/** Infinity where no limit is set, and NaN for a valid value that names no speed, such as `signals`. */
export function kmhOf(text: string): number | undefined {
  return least(text, (value) => {
    if (value === 'none') return Infinity;
    if (value === 'signals' || value === 'variable' || value === 'default') return NaN;
    const zone = value.replace(/^[a-z]{2}(-[a-z]+)?:(zone:?)?/, '');
    const kmh = ZONE_KMH.get(zone) ?? quantity(zone, KMH);
    return kmh !== undefined && kmh >= 1 ? kmh : undefined;
  });
}

/** A ferry's `duration`: `mm`, `hh:mm`, `hh:mm:ss` or ISO 8601. */
export function secondsOf(text: string): number | undefined {
  const clock = /^(?:(\d+):)?(\d+)(?::(\d\d))?$/.exec(text.trim());
  const iso = /^P(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i.exec(text.trim());
  const [days, hours, minutes, seconds] = (clock ? ['0', ...clock.slice(1)] : (iso?.slice(1) ?? [])).map((part) =>
    Number(part ?? 0),
  );
  const total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
  return total > 0 && total <= 30 * 86_400 ? total : undefined;
}

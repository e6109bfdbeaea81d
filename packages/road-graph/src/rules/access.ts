import { LOCAL_TRAFFIC, OTHER_TRAFFIC } from './conditional.ts';
import { alwaysClosing, ruleOf, type Rule, type Traveller, type Verdict } from './rule.ts';
import { roadClassOf, type Tags } from './tags.ts';
import { metersOf, tonnesOf } from './units.ts';
import type { Vehicle } from './vehicle.ts';

/** Along the way's nodes, or against them. */
export type Heading = 'forward' | 'backward';

const OPEN = new Set(['yes', 'designated', 'permissive', 'official', 'public', 'discouraged', 'unsuitable', 'unknown']);
const CLOSED = new Set(['no', 'restricted']);
const CLOSING_BARRIERS = new Set(
  (
    'bollard block cycle_barrier stile kissing_gate turnstile full-height_turnstile motorcycle_barrier horse_stile ' +
    'jersey_barrier bus_trap sump_buster planter log debris fence wall'
  ).split(' '),
);
const CARGO_KEYS = ['hazmat', 'hazmat:water', 'hazmat:B', 'hazmat:C', 'hazmat:D', 'hazmat:E'];

export const LIMITS: readonly (readonly [
  string,
  (vehicle: Vehicle) => number,
  (text: string) => number | undefined,
])[] = [
  ['maxweight', (vehicle) => vehicle.weightTonnes, tonnesOf],
  ['maxweightrating', (vehicle) => vehicle.permittedWeightTonnes, tonnesOf],
  ['maxaxleload', (vehicle) => vehicle.axleLoadTonnes, tonnesOf],
  ['maxheight', (vehicle) => vehicle.heightMeters, metersOf],
  ['maxwidth', (vehicle) => vehicle.widthMeters, metersOf],
  ['maxlength', (vehicle) => vehicle.lengthMeters, metersOf],
];

/** Of a `;` list, the most permissive value counts. */
export function accessClosed(text: string, local: boolean): boolean | undefined {
  const values = text.split(';').map((value) => value.trim().toLowerCase());
  if (values.some((value) => OPEN.has(value))) return false;
  if (values.some((value) => LOCAL_TRAFFIC.has(value))) return !local;
  return values.every((value) => CLOSED.has(value) || OTHER_TRAFFIC.has(value)) ? true : undefined;
}

export function onewayClosed(text: string, heading: Heading): boolean | undefined {
  const value = text.toLowerCase();
  if (value === 'yes' || value === 'true' || value === '1') return heading === 'backward';
  if (value === '-1' || value === 'reverse') return heading === 'forward';
  if (value === 'no' || value === 'false' || value === '0' || value === 'alternating') return false;
  return value === 'reversible' ? true : undefined;
}

/** `key` for each transport mode that the traveller belongs to, the most specific first. */
export function keysByMode(key: string, heavy: boolean): string[] {
  return [heavy ? `${key}:hgv` : `${key}:goods`, `${key}:motor_vehicle`, `${key}:vehicle`, key];
}

export function keysByHeading(keys: readonly string[], heading: Heading | undefined): readonly string[] {
  return heading ? keys.flatMap((key) => [`${key}:${heading}`, key]) : keys;
}

/** Access, cargo and size rules, which ways and nodes share. */
function commonRules(
  tags: Tags,
  heading: Heading | undefined,
  who: Traveller,
  closedByDefault: string | undefined,
): Rule[] {
  const { vehicle, heavy, local } = who;
  const access: Verdict = (value, key) => {
    const closed = accessClosed(value, local);
    if (closed !== false) return closed;
    // What closes a road to cars closes it to trucks, but what opens it to cars does not open it to them; ferries are
    // commonly tagged for cars alone.
    if (key.startsWith('motorcar') && heavy && roadClassOf(tags) !== 'ferry') return null;
    // On a footpath, a ferry or a bollard, access=yes speaks of those who can pass anyway.
    return key === 'access' && value === tags.access && closedByDefault && tags.highway !== 'track' ? null : false;
  };
  const modes = [heavy ? 'hgv' : 'goods', 'motorcar', 'motor_vehicle', 'vehicle', 'access'];
  const rules = ruleOf(tags, keysByHeading(modes, heading), access, who, closedByDefault);
  if (!vehicle) return rules;

  for (const key of [...(vehicle.hazmat ? CARGO_KEYS : []), ...(vehicle.trailer ? ['trailer'] : [])]) {
    rules.push(...ruleOf(tags, keysByHeading([key], heading), (value) => accessClosed(value, local), who));
  }
  const present = Object.keys(tags).join();
  for (const [key, measure, read] of LIMITS) {
    if (!present.includes(key)) continue;
    const exceeded: Verdict = (value) => {
      const limit = read(value);
      return limit === undefined ? undefined : measure(vehicle) > limit + 1e-9;
    };
    rules.push(...ruleOf(tags, keysByHeading(keysByMode(key, heavy), heading), exceeded, who));
    rules.push(...ruleOf(tags, keysByHeading([`${key}:physical`], heading), exceeded, who));
  }
  return rules;
}

/** All that closes a way in one direction, at some or at all times. */
export function wayRules(tags: Tags, heading: Heading, who: Traveller): Rule[] {
  const roadClass = roadClassOf(tags);
  let closedByDefault: string | undefined;
  if (roadClass === 'ferry') closedByDefault = `route=${tags.route}`;
  else if (roadClass === 'track' || roadClass === 'pedestrian') closedByDefault = `highway=${roadClass}`;
  else if (tags.service === 'emergency_access') closedByDefault = 'service=emergency_access';

  const impliesOneway = roadClass === 'motorway' || tags.junction === 'roundabout' || tags.junction === 'circular';
  // A reversible road whose access tags give the times for each direction needs no one-way rule.
  const timedByAccess = Object.keys(tags).some((key) => /^(?!max).*ward:conditional$/.test(key));
  const oneway: Verdict = (value) => (value === 'reversible' && timedByAccess ? false : onewayClosed(value, heading));
  return [
    ...ruleOf(
      tags,
      keysByMode('oneway', who.heavy),
      oneway,
      who,
      impliesOneway && heading === 'backward' ? 'oneway=yes' : undefined,
    ),
    ...commonRules(tags, heading, who, closedByDefault),
  ];
}

/** All that closes a node, such as a gate or a low bridge. */
export function nodeRules(tags: Tags, who: Traveller): Rule[] {
  const closing = CLOSING_BARRIERS.has(tags.barrier ?? '') ? `barrier=${tags.barrier}` : undefined;
  return commonRules(tags, undefined, who, closing ?? (tags.locked === 'yes' ? 'locked=yes' : undefined));
}

/** Whether any vehicle, under any setting, may ever drive the way in this direction. */
export function everOpen(tags: Tags, heading: Heading): boolean {
  return [true, false].some(
    (heavy) => !alwaysClosing(wayRules(tags, heading, { vehicle: undefined, heavy, local: true, unreadable: 'open' })),
  );
}

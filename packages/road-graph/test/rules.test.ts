import { pairsOf, union } from '@horae/kernel/internal';
import { parseDateTime } from '@horae/kernel/internal/io';
import fc from 'fast-check';
import OpeningHours from 'opening_hours';
import { describe, expect, test, vi } from 'vitest';
import { nodeRules, wayRules } from '../src/rules/access.ts';
import { auditTags } from '../src/rules/audit.ts';
import { scheduledTimes } from '../src/rules/calendar.ts';
import { closedTimes } from '../src/rules/rule.ts';
import { parseSchedule } from '../src/rules/schedule.ts';
import { paceOf } from '../src/rules/speed.ts';
import { drivingTags } from '../src/rules/tags.ts';
import { formatInstant, instantOf } from '../src/rules/time-zone.ts';
import { turnRules } from '../src/rules/turns.ts';
import { kmhOf, metersOf, secondsOf, tonnesOf } from '../src/rules/units.ts';
import { isHeavy, vehicleOf } from '../src/rules/vehicle.ts';

const UTC = { timeZone: 'UTC', position: { lat: 51.5, lon: 0 }, isHoliday: () => false };
const DAY = 86_400_000;
const FRIDAY = Date.UTC(2026, 2, 20);

/** The closed times of one Friday as text; `always` and `never` for the whole day. */
function closure(rules, calendar = UTC) {
  const times = rules.map((rule) => closedTimes(rule, calendar, FRIDAY, FRIDAY + DAY)).reduce(union, []);
  const text = pairsOf(times).map((pair) => pair.map((time) => new Date(time).toISOString().slice(11, 16)).join('-'));
  return { '': 'never', '00:00-00:00': 'always' }[text.join()] ?? text.join();
}

function traveller({ local = false, unreadable = 'closed', ...options } = {}) {
  const vehicle = vehicleOf(options);
  return { vehicle, heavy: isHeavy(vehicle), local, unreadable };
}

const VAN = { weightTonnes: 3.5 };
const kept = (tags) => drivingTags(Object.entries(tags).flat());

test.each([
  [{ access: 'no', hgv: 'designated' }, {}, 'never'],
  [{ access: 'no', hgv: 'designated' }, VAN, 'always'],
  [{ goods: 'no' }, VAN, 'always'],
  [{ vehicle: 'no', motor_vehicle: 'permissive' }, {}, 'never'],
  [{ motor_vehicle: 'agricultural;forestry' }, {}, 'always'],
  [{ motor_vehicle: 'agricultural;delivery' }, {}, 'always'],
  [{ motor_vehicle: 'agricultural;delivery' }, { local: true }, 'never'],
  [{ hgv: 'no', 'hgv:forward': 'yes' }, {}, 'never'],
  [{ 'hgv:backward': 'no', 'hgv:lanes': 'no|no' }, {}, 'never'],
  [{ motorcar: 'no' }, {}, 'always'],
  [{ motor_vehicle: 'no', motorcar: 'yes' }, {}, 'always'],
  [{ hgv: 'yes', 'access:conditional': 'no @ (08:00-09:00)' }, {}, 'never'],
  [{ access: 'no', 'access:conditional': 'yes @ (07:00 - 24:00)' }, {}, '00:00-07:00'],
  [{ 'hgv:conditional': 'no @ 18:00-07:30 AND weight>3.5' }, {}, '00:00-07:30,18:00-00:00'],
  [{ 'access:conditional': 'no @ (7:30-19:00 AND weight>7.5)' }, {}, '07:30-19:00'],
  [{ 'access:conditional': 'no @ (7:30-19:00 AND weight>7.5)' }, { weightTonnes: 7.5 }, 'never'],
  [{ 'access:conditional': 'no @ (06:00-20:00); yes @ (12:00-13:00)' }, {}, '06:00-12:00,13:00-20:00'],
  [{ 'access:conditional': 'destination @ (06:30-08:30);destination @ (16:30-18:30)' }, {}, '06:30-08:30,16:30-18:30'],
  [{ 'access:conditional': 'no @ (Mo-Fr 08:15-09:15; Mo-Fr 14:45-15:45)' }, {}, '08:15-09:15,14:45-15:45'],
  [{ 'access:conditional': 'no @ Mo-Th 08:00-09:00; Fr 10:00-11:00' }, {}, '10:00-11:00'],
  [{ 'access:conditional': 'no @ (Mo-Fr 07:45-09:15,14:15-15:45; SH off)' }, {}, '07:45-09:15,14:15-15:45'],
  [{ 'access:conditional': 'no @ (Mo-Fr 08:15-09:15 "term; times")' }, {}, '08:15-09:15'],
  [{ vehicle: 'no', 'vehicle:conditional': 'yes @ (Mo-Fr 16:00-11:00;Sa 00:00-11:00)' }, {}, '11:00-16:00'],
  [{ vehicle: 'no', 'vehicle:conditional': 'yes @ (SH 08:00-09:00)' }, {}, 'always'],
  [{ vehicle: 'no', 'vehicle:conditional': 'yes @ (permit_holder)' }, { unreadable: 'open' }, 'always'],
  [{ 'access:conditional': 'no @ (2016 Apr 25 - 2016 Sep 26)' }, {}, 'never'],
  [{ 'access:conditional': 'no @ (Mar 15-Sep 15)' }, {}, 'always'],
  [{ 'access:conditional': 'no @ (sunset-sunrise)' }, {}, '00:00-06:03,18:13-00:00'],
  [{ 'access:conditional': 'no @ snow' }, {}, 'always'],
  [{ 'access:conditional': 'no @ snow' }, { unreadable: 'open' }, 'never'],
  [{ 'access:conditional': 'no @ (snow AND weight>7.5)' }, VAN, 'never'],
  [{ maxweight: '40' }, {}, 'never'],
  [{ maxweight: '20' }, { weightTonnes: 15, permittedWeightTonnes: 40 }, 'never'],
  [{ maxweightrating: '20' }, { weightTonnes: 15, permittedWeightTonnes: 40 }, 'always'],
  [{ maxweight: '7.5', 'maxweight:conditional': 'none @ destination' }, { local: true }, 'never'],
  [{ maxheight: '4.5', 'maxheight:physical': '3,9' }, {}, 'always'],
  [{ maxheight: `13'6"` }, {}, 'never'],
  [{ maxheight: 'below_default' }, {}, 'always'],
  [{ 'maxlength:hgv': '12' }, {}, 'always'],
  [{ oneway: '-1' }, {}, 'always'],
  [{ oneway: '-1', 'oneway:hgv': 'no' }, {}, 'never'],
  [{ oneway: 'alternating' }, {}, 'never'],
  [{ oneway: 'reversible' }, {}, 'always'],
  [
    { oneway: 'reversible', 'oneway:conditional': 'yes @ (06:00-10:00); -1 @ (15:00-19:00)' },
    {},
    '00:00-06:00,10:00-00:00',
  ],
])('forward along %j, for %j, is closed: %s', (tags, who, expected) => {
  expect(closure(wayRules(kept({ highway: 'primary', ...tags }), 'forward', traveller(who)))).toBe(expected);
});

test('motorways and roundabouts are one-way unless tagged otherwise', () => {
  const backward = (tags) => closure(wayRules(tags, 'backward', traveller()));
  expect([{ highway: 'motorway' }, { junction: 'circular' }, { oneway: 'true' }].map(backward)).toEqual([
    'always',
    'always',
    'always',
  ]);
  expect([{ highway: 'motorway', oneway: 'no' }, { highway: 'trunk' }].map(backward)).toEqual(['never', 'never']);
});

test.each([
  [{ barrier: 'bollard' }, 'always'],
  [{ barrier: 'bollard', access: 'yes' }, 'always'],
  [{ barrier: 'bollard', 'motor_vehicle:conditional': 'yes @ (06:00-11:00)' }, '00:00-06:00,11:00-00:00'],
  [{ barrier: 'toll_booth' }, 'never'],
  [{ barrier: 'gate' }, 'never'],
  [{ barrier: 'lift_gate', access: 'private' }, 'always'],
  [{ barrier: 'height_restrictor', maxheight: '2.1' }, 'always'],
])('the node %j is closed: %s', (tags, expected) => {
  expect(closure(nodeRules(kept(tags), traveller()))).toBe(expected);
});

test.each([
  [{ restriction: 'no_left_turn', except: 'psv;hgv' }, {}, 'never'],
  [{ restriction: 'no_left_turn', except: 'psv;hgv' }, VAN, 'always'],
  [{ restriction: 'no_left_turn', except: 'psv;destination' }, { local: true }, 'never'],
  [{ 'restriction:hgv': 'no_left_turn' }, VAN, 'never'],
  [{ type: 'restriction:hgv', restriction: 'no_left_turn' }, {}, 'always'],
  [{ type: 'restriction:bus', restriction: 'no_left_turn' }, {}, 'never'],
  [{ restriction: 'no_right_turn_on_red' }, {}, 'never'],
  [{ 'restriction:conditional': 'no_left_turn @ (Mo - Fr 07:00 - 19:00)' }, {}, '07:00-19:00'],
  [{ restriction: 'no_left_turn', 'restriction:conditional': 'none @ (20:00-24:00)' }, {}, '00:00-20:00'],
  [
    { restriction: 'no_left_turn', day_on: 'Monday', day_off: 'Fr', hour_on: '7;15:30', hour_off: '9;18' },
    {},
    '07:00-09:00,15:30-18:00',
  ],
])('the turn %j, for %j, is forbidden: %s', (tags, who, expected) => {
  expect(closure(turnRules(kept(tags), 'no', traveller(who)))).toBe(expected);
});

test('units are converted, and a value that is not understood is not guessed', () => {
  const close = (values) => values.map((value) => expect.closeTo(value, 5));
  expect(['7,5', '2.5 t', '3500 kg', '10 st', '12,000 lbs'].map(tonnesOf)).toEqual(
    close([7.5, 2.5, 3.5, 9.0718474, 5.4431084]),
  );
  expect(['3.8 m', '12 ft', `12'6"`, "12'"].map(metersOf)).toEqual(close([3.8, 3.6576, 3.81, 3.6576]));
  expect(['20 mph', '10 knots', 'DE:urban', 'DE:zone30', 'walk', '90;30'].map(kmhOf)).toEqual(
    close([32.18688, 18.52, 50, 30, 7, 30]),
  );
  expect(['45', '01:30', '1:00:30', 'PT1H5M'].map(secondsOf)).toEqual([2700, 5400, 3630, 3900]);
  expect([tonnesOf('7.5 tons'), metersOf('low'), kmhOf('0'), secondsOf('soon')]).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

test('speed is the signed limit or that of the road class, and never above that of the vehicle', () => {
  const kmh = (tags, options) =>
    Math.round(36 / paceOf({ highway: 'primary', ...tags }, 'forward', vehicleOf(options))(10_000));
  expect([kmh({}), kmh({ maxspeed: 'signals' }), kmh({ maxspeed: 'none' }), kmh({ maxspeed: '100' }, VAN)]).toEqual([
    60, 60, 80, 100,
  ]);
  expect(kmh({ maxspeed: '100', 'maxspeed:hgv': '50', 'maxspeed:hgv:backward': '20' })).toBe(50);
  expect(kmh({ maxspeed: '100', 'maxspeed:conditional': '40 @ (weight>7.5); 30 @ wet' })).toBe(40);
  expect(kmh({ route: 'ferry', duration: '00:30' })).toBe(20);
  expect(auditTags({ 'maxspeed:conditional': '30 @ (22:00-06:00)' })).toMatchObject([{ kind: 'speed' }]);
});

describe('schedules', () => {
  test('agree with the opening_hours package, which reads the time zone of the process', () => {
    vi.stubEnv('TZ', 'UTC');
    const clock = (quarter) =>
      `${String(quarter >> 2).padStart(2, '0')}:${String(15 * (quarter % 4)).padStart(2, '0')}`;
    const span = (wraps) =>
      fc
        .uniqueArray(fc.nat(95), { minLength: 2, maxLength: 2 })
        .map((ends) => (wraps ? ends : ends.toSorted((a, b) => a - b)).map(clock).join('-'));
    const dates = fc.constantFrom('', 'Nov-Feb', 'Dec 20-Jan 06', 'Jan 02-10', '2026 Dec 24-2027 Jan 03', 'Jan,Dec');
    const days = fc.constantFrom('Mo-Fr', 'Sa-Tu', 'We,Su', 'Su[1]', 'Th[-1]', 'Mo-Su');
    const rule = (times) => fc.tuple(dates, days, times).map((parts) => parts.join(' ').trim());
    const several = fc
      .array(rule(fc.oneof(span(false), fc.constant('off'))), { minLength: 1, maxLength: 3 })
      .map((rules) => rules.join('; '));
    const [from, to] = [Date.UTC(2026, 11, 10), Date.UTC(2027, 0, 20)];
    fc.assert(
      fc.property(fc.oneof(rule(span(true)), several), (text) => {
        const theirs = new OpeningHours(text)
          .getOpenIntervals(new Date(from), new Date(to))
          .flatMap(([a, b]) => [+a, +b]);
        expect(scheduledTimes(parseSchedule(text), UTC, 'narrowest', from, to)).toEqual(theirs);
      }),
      { seed: 1, numRuns: 300 },
    );
    vi.unstubAllEnvs();
  });

  test.each(['', 'soon', 'Mo-', '25:00-26:00', '08:00', 'Mo 8-9', 'week 01-10', 'Jan 32', '"by appointment"'])(
    '%j is unreadable',
    (text) => {
      expect(parseSchedule(text)).toBeUndefined();
    },
  );

  test('a night is shorter or longer when the clocks change', () => {
    const night = (day) =>
      scheduledTimes(
        parseSchedule('22:00-05:00'),
        { ...UTC, timeZone: 'Europe/Vaduz' },
        'widest',
        Date.parse(`${day}T12:00Z`),
        Date.parse(`${day}T12:00Z`) + DAY,
      );
    expect(night('2026-03-28')).toEqual(['2026-03-28T21:00Z', '2026-03-29T03:00Z'].map(Date.parse));
    expect(night('2026-10-24')).toEqual(['2026-10-24T20:00Z', '2026-10-25T04:00Z'].map(Date.parse));
  });
});

test('local times become instants, unless the clocks skip or repeat them', () => {
  const instant = (text, zone = 'Europe/Vaduz') => formatInstant(instantOf(parseDateTime(text), zone), zone);
  expect(instant('2026-04-28T21:50')).toBe('2026-04-28T21:50:00+02:00');
  expect(instant('2026-01-01T00:00Z', 'America/St_Johns')).toBe('2025-12-31T20:30:00-03:30');
  expect(instant('2026-09-06', 'America/Santiago')).toBe('2026-09-06T01:00:00-03:00');
  expect(() => instant('2026-03-29T02:30')).toThrow('does not exist in Europe/Vaduz');
  expect(() => instant('2026-10-25T02:30')).toThrow('write 2026-10-25T02:30:00+02:00 or 2026-10-25T02:30:00+01:00');
});

import { checkPlan } from '../dist/imaging/check.js';
import { missionOf } from '../dist/imaging/mission.js';
import { aimsOf, secondsFor } from '../dist/imaging/scans.js';
import { at, START } from './imaging-cases.ts';

const isDeadEnd = ({ violations }) => violations.some((violation) => !violation.startsWith('mandatory'));

/** The times at which a satellite has a place abeam and in view. */
function abeamTimes({ orbit }, spot, seconds) {
  const times = [];
  const look = (time) => orbit.lookAt(spot, START + 1000 * time);
  for (let time = 0; time < seconds; time += 60) {
    let [early, late] = [time, time + 60];
    if (!(look(early).elevationDeg > 10 && look(early).pitchDeg > 0 && look(late).pitchDeg <= 0)) continue;
    while (late - early > 1e-4) {
      if (look((early + late) / 2).pitchDeg > 0) early = (early + late) / 2;
      else late = (early + late) / 2;
    }
    times.push(early);
  }
  return times;
}

/** For each pass over each spot and each way to scan it: the starts, on a grid, that the checker allows alone. */
function shotsOf(mission, craft, judge) {
  const onlyRolls = craft.limits.maxPitchDeg === 0;
  const shotsAt = ({ id, stereo }, spot, strip, reversed, time) => {
    const [aims, seconds] = [aimsOf(spot, reversed), secondsFor(craft, spot)];
    const abeam = Math.round(1000 * (time - seconds / 2)) / 1000;
    const starts = onlyRolls ? [abeam] : Array.from({ length: 401 }, (_, k) => Math.round(abeam) - 50 + k / 4);
    const shotAt = (start, kind) => {
      let looks;
      return {
        start,
        kind,
        end: start + seconds,
        get looks() {
          return (looks ??= [0, 2].map((k) => craft.orbit.lookAt(aims[k], START + 1000 * start + 500 * k * seconds)));
        },
        get image() {
          return { satellite: craft.satellite.id, target: id, strip, reversed, start: at(start), end: at(this.end) };
        },
      };
    };
    const kindOf = ({ image, looks }) => {
      const alone = judge([image]);
      return isDeadEnd(alone)
        ? ''
        : [alone.objective, stereo && [looks[1].pitchDeg >= 7.5, looks[0].pitchDeg <= -7.5]].join();
    };
    // Starts between two near ones of one kind are of that kind.
    const coarse = starts.filter((_, k) => k % 8 === 0).map((start) => kindOf(shotAt(start)));
    return starts.flatMap((start, k) => {
      const isSure = k % 8 === 0 || coarse[k >> 3] === coarse[(k >> 3) + 1];
      const kind = isSure ? coarse[k >> 3] : kindOf(shotAt(start));
      return kind ? [shotAt(start, kind)] : [];
    });
  };
  return mission.requests.flatMap(({ given, spots }) =>
    spots.flatMap((spot, k) =>
      abeamTimes(craft, spot, mission.seconds).flatMap((time) =>
        (spot.strip && !onlyRolls ? [false, true] : [false]).map((reversed) =>
          shotsAt(given, spot, k + 1, reversed, time),
        ),
      ),
    ),
  );
}

function canFollow({ slew, limits }, a, b) {
  if (b.start < a.end) return false;
  const angle = Math.abs(a.looks[1].rollDeg - b.looks[0].rollDeg) + Math.abs(a.looks[1].pitchDeg - b.looks[0].pitchDeg);
  const turn = Math.max(
    slew.floorSeconds,
    Math.min(...slew.lines.map((line) => line.baseSeconds + angle / line.degPerSecond)),
  );
  return b.start >= a.end + (limits.maxPitchDeg === 0 ? 0 : turn);
}

/** The checker asks for the same looks in every plan. */
function rememberLooks({ orbit }) {
  const [lookAt, known] = [orbit.lookAt.bind(orbit), new Map()];
  orbit.lookAt = (place, ms) => {
    const key = `${place.lat} ${place.lon} ${place.heightMeters} ${ms}`;
    return known.get(key) ?? known.set(key, lookAt(place, ms)).get(key);
  };
}

/**
 * Every order of images on every satellite, each as early as a grid allows for each kind of look, under every one of some
 * lists of downloads. The checker judges them.
 */
export function bruteForce(input, downloadLists = [[]]) {
  const mission = missionOf(input, () => {});
  mission.crafts.forEach(rememberLooks);
  const judge = (observations, downloads = []) => checkPlan(mission, { observations, downloads, unplanned: [] });
  const isSupply = (violation) => /^(recorder|battery)/.test(violation);
  const alone = (images) => {
    const { objective, violations } = judge(images);
    return { objective, violations: violations.filter((violation) => !isSupply(violation)) };
  };
  const byKind = (own) =>
    [...new Set(own.map(({ kind }) => kind))].map((kind) => own.filter((shot) => shot.kind === kind));
  const choices = mission.crafts.map((craft) => shotsOf(mission, craft, alone).flatMap(byKind));
  const isSound = (downloads) =>
    !judge([], downloads).violations.some((own) => !/^(recorder|battery|mandatory)/.test(own));
  const soundLists = downloadLists.filter(isSound);
  const seen = new Set();
  let best = -Infinity;
  /** Images of one pass draw on the recorder and the battery alike in any order, so a set of choices is judged once. */
  const consider = (images, { objective, violations }) => {
    const isFree = mission.settings.valuePerGbit === 0;
    for (const downloads of violations.length === 0 ? soundLists : []) {
      if (isFree && objective <= best) return;
      const verdict = judge(images, downloads);
      if (verdict.violations.length === 0) best = Math.max(best, verdict.objective);
    }
  };
  const extend = (images, names, track, last) => {
    const verdict = alone(images);
    if (isDeadEnd(verdict)) return;
    const key = names.toSorted((a, b) => a - b).join();
    const isNew = seen.size < seen.add(key).size;
    if (isNew) consider(images, verdict);
    for (let next = track; next < (isNew ? choices.length : track + 1); next++) {
      for (const [k, own] of choices[next].entries()) {
        const shot = own.find((one) => !last || next > track || canFollow(mission.crafts[next], last, one));
        const name = 1000 * next + k;
        if (shot && !names.includes(name)) extend([...images, shot.image], [...names, name], next, shot);
      }
    }
  };
  extend([], [], 0, undefined);
  return best;
}

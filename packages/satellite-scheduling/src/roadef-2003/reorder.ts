import type { Budget } from '@horae/kernel';
import type { Tables } from './tables.ts';

interface Label {
  readonly parent: Label | undefined;
  readonly shot: number;
  readonly end: number;
  /** The first of the kept strips that is still to come, and as bits those after it that are done. */
  readonly next: number;
  readonly done: number;
  /** Of the extra strips. */
  readonly gain: number;
  /** The seconds so far that went into anything but kept strips. */
  readonly lost: number;
}

/** A kept strip may come so many places earlier than it did. */
const LOOK_AHEAD = 9;
const WIDTH = 40;
/** Extra strips are tried only this near, in settling times. */
const LONGEST_DETOUR = 4;

function shotsOf(last: Label): number[] {
  const shots: number[] = [];
  for (let label = last; label.parent; label = label.parent) shots.push(label.shot);
  return shots.reverse();
}

function holds(last: Label, strip: number): boolean {
  for (let label = last; label.parent; label = label.parent) if (label.shot >> 1 === strip) return true;
  return false;
}

/**
 * Puts all of `kept` in a new order, with up to `extras` requests of one strip between them, for the greatest gain, if it finds
 * one. It is a beam search over the orders of Balas and Simonetti (2001), and changes the whole orbit at once: where no shot waits,
 * room for one more may take a second saved here and another five minutes later.
 */
export function reorder(
  tables: Tables,
  kept: readonly number[],
  extras: number,
  timePrice: number,
  budget: Budget,
): number[] | undefined {
  const { open, close, seconds, transition, shotCount, twin, settle } = tables;
  const strips = kept.map((shot) => shot >> 1);
  const singles = [...open.keys()].filter(
    (shot) => open[shot] < Infinity && tables.isSingle(shot >> 1) && !strips.includes(shot >> 1),
  );
  const nearSingles = new Map([[-1, singles]]);
  const singlesAfter = (shot: number): number[] => {
    if (!nearSingles.has(shot))
      nearSingles.set(
        shot,
        singles.filter((next) => transition[(shot ^ 1) * shotCount + next] <= LONGEST_DETOUR * settle),
      );
    return nearSingles.get(shot)!;
  };
  const closes = strips.map((strip) => Math.max(close[2 * strip], close[2 * strip + 1]));
  // No order gets through the strips from one on unless it is free by then.
  const ends = strips.map((strip, i) => closes[i] + seconds[strip]);
  const freeBy = strips.map((_, i) => {
    let [work, lastEnd, time] = [0, -Infinity, Infinity];
    for (let k = i; k < strips.length; k++)
      time = Math.min(time, (lastEnd = Math.max(lastEnd, ends[k])) - (work += seconds[strips[k]] + settle));
    return time;
  });
  const endAfter = (label: Label, shot: number): number => {
    const start = label.parent
      ? Math.max(open[shot], label.end + transition[(label.shot ^ 1) * shotCount + shot])
      : open[shot];
    return start <= close[shot] ? start + seconds[shot >> 1] : Infinity;
  };
  const scoreOf = ({ gain, lost }: Label): number => gain - timePrice * lost;
  const offer = (layer: Map<number, Label>, label: Label): void => {
    let work = 0;
    for (let k = 1; k < LOOK_AHEAD; k++) if (label.done & (1 << k)) work += seconds[strips[label.next + k]] + settle;
    if (
      label.next < strips.length
        ? label.end + settle > closes[label.next] || label.end - work > freeBy[label.next]
        : label.end === Infinity
    )
      return;
    const key = (label.next * 2 ** LOOK_AHEAD + label.done) * shotCount + label.shot;
    const rival = layer.get(key);
    if (!rival || scoreOf(label) > scoreOf(rival)) layer.set(key, label);
  };

  const root: Label = { parent: undefined, shot: -1, end: tables.horizon[0], next: 0, done: 0, gain: 0, lost: 0 };
  const newLayers = (): Map<number, Label>[] => Array.from({ length: extras + 1 }, () => new Map<number, Label>());
  let [layers, best] = [newLayers(), undefined as Label | undefined];
  layers[0].set(0, root);
  for (let count = 0; count <= strips.length; count++) {
    if (budget.stopped) return undefined;
    const following = newLayers();
    for (const [extra, layer] of layers.entries()) {
      for (const label of [...layer.values()].toSorted((a, b) => scoreOf(b) - scoreOf(a)).slice(0, WIDTH)) {
        if (count === strips.length && label.gain > (best?.gain ?? -1)) best = label;
        for (let k = 0; k < LOOK_AHEAD && label.next + k < strips.length; k++) {
          if (label.done & (1 << k)) continue;
          const [strip, bits] = [strips[label.next + k], label.done | (1 << k)];
          const run = 31 - Math.clz32(~bits & (bits + 1));
          for (let shot = 2 * strip; shot < 2 * strip + 2; shot++) {
            const end = twin[strip] < 0 || shot === kept[label.next + k] ? endAfter(label, shot) : Infinity;
            if (end === Infinity) continue;
            offer(following[extra], {
              parent: label,
              shot,
              end,
              next: label.next + run,
              done: bits >> run,
              gain: label.gain,
              lost: label.lost + end - label.end - seconds[strip],
            });
          }
        }
        for (const shot of extra < extras ? singlesAfter(label.shot) : []) {
          const end = endAfter(label, shot);
          if (end === Infinity || (label.done === 0 && end > freeBy[label.next]) || holds(label, shot >> 1)) continue;
          offer(layers[extra + 1], {
            parent: label,
            shot,
            end,
            next: label.next,
            done: label.done,
            gain: label.gain + tables.gainAt(tables.request[shot >> 1], tables.share[shot >> 1]),
            lost: label.lost + end - label.end,
          });
        }
      }
    }
    layers = following;
  }
  return best && shotsOf(best);
}

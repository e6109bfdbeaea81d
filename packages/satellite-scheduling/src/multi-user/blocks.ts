import { SLACK_SECONDS, type Day, type Shot, type Unit } from './day.ts';

/** Shots of one request that follow each other with nothing in between. */
export interface Block {
  readonly shots: readonly Shot[];
  /** Its first and last start. One that starts at t ends at the later of `t + length` and `soonestEnd`. */
  readonly open: number;
  readonly close: number;
  readonly length: number;
  readonly soonestEnd: number;
}

/** A polygon with more shots on an orbit is only swept from one side to the other. */
export const MAX_PERMUTED_SHOTS = 6;

export function blockOf(shot: Shot): Block {
  const { open, close, seconds } = shot;
  return { shots: [shot], open, close, length: seconds, soonestEnd: open + seconds };
}

function extended(day: Day, block: Block, shot: Shot): Block | undefined {
  const turn = day.transition(block.shots.at(-1)!, shot);
  if (block.soonestEnd + turn > shot.close + SLACK_SECONDS) return undefined;
  return {
    shots: [...block.shots, shot],
    open: block.open,
    close: Math.max(block.open, Math.min(block.close, shot.close - turn - block.length)),
    length: block.length + turn + shot.seconds,
    soonestEnd: Math.max(block.soonestEnd + turn, shot.open) + shot.seconds,
  };
}

/** Every order of the shots that no other with the same first and last shot beats. */
function permutations(day: Day, shots: readonly Shot[]): Block[] {
  const beats = (a: Block, b: Block): boolean =>
    a.shots[0] === b.shots[0] &&
    a.shots.at(-1) === b.shots.at(-1) &&
    a.close >= b.close &&
    a.length <= b.length &&
    a.soonestEnd <= b.soonestEnd;
  let found: Block[] = [];
  const grow = (block: Block | undefined): void => {
    if (!block) return;
    for (const shot of shots) if (!block.shots.includes(shot)) grow(extended(day, block, shot));
    if (block.shots.length === shots.length && !found.some((other) => beats(other, block)))
      found = [...found.filter((other) => !beats(block, other)), block];
  };
  for (const shot of shots) grow(blockOf(shot));
  return found;
}

/** From either side; for a stereo polygon, first the earlier twins and then the later ones. */
function sweeps(day: Day, ways: readonly Shot[][]): Block[] {
  const byTime = ways.map((shots) => shots.toSorted((a, b) => a.open - b.open));
  const [early, late] = [byTime.map((shots) => shots[0]), byTime.flatMap((shots) => shots.slice(1))];
  const seconds = late.length > 0 ? [late, late.toReversed()] : [late];
  return [early, early.toReversed()]
    .flatMap((first) => seconds.map((second) => [...first, ...second]))
    .flatMap(([head, ...tail]) => {
      let block: Block | undefined = blockOf(head);
      for (const shot of tail) block &&= extended(day, block, shot);
      return block ?? [];
    });
}

/** The ways to fly contiguous strips of a polygon on an orbit, and whether these are all that can matter. */
export function polygonBlocks(day: Day, units: readonly Unit[], orbit: number): { blocks: Block[]; isAll: boolean } {
  const blocks: Block[] = [];
  let isAll = true;
  for (let first = 0; first < units.length; first++) {
    for (let last = first; units[last]?.ways.has(orbit); last++) {
      if (units[0].isPriority && last - first + 1 < units.length) continue;
      const ways = units.slice(first, last + 1).map((unit) => unit.ways.get(orbit)!);
      const isSmall = ways.flat().length <= MAX_PERMUTED_SHOTS;
      blocks.push(...(isSmall ? permutations(day, ways.flat()) : sweeps(day, ways)));
      isAll &&= isSmall;
    }
  }
  return { blocks, isAll };
}

import type { Run } from '@horae/kernel/problem';
import { Board } from '../ground/board.ts';
import { Shaver } from '../ground/shaver.ts';
import { ShavingSearch } from '../ground/shaving-search.ts';
import { NONE } from '../ground/timeline.ts';
import { boundByTasks, SatellitePrices } from './bound.ts';
import { DAY, type ContactsPlan } from './input.ts';
import { ContactLedger } from './ledger.ts';
import type { Network } from './model.ts';
import { Wishes } from './repair.ts';
import { planOf } from './report.ts';
import { CELL_SHIFT } from './sweep.ts';
import { windowsOf, type ContactWindows, type Lock } from './tables.ts';

/** The first and the last temperature, as shares of a usual window's worth. */
const [HOT, COLD] = [0.03, 0.002];
/** The prices take so many steps, or this share of the run, on coarse ticks. */
const [PRICE_STEPS, PRICE_SHARE] = [60, 0.3];
/** A small job affords more steps: up to so many, while steps times windows stay below the second number. */
const [MOST_STEPS, SMALL_WORK] = [400, 1_000_000];
/** A window that the relaxation uses in full is drawn so many times more than one that it does not use. */
const FAVOUR = 8;
/** In a round, the price of a second of shortfall grows from the first to the second multiple of any second's worth. */
const NEED_PRICES = [0.03, 30_000];
/** The search ends after a round without gain, once it has made so many moves for each window. */
const PATIENCE = 3000;

/** The best plan so far: the least shortfall of needs, and then the greatest value. */
class Incumbent {
  shortfall = Infinity;
  value = -Infinity;
  readonly #network: Network;
  readonly #windows: ContactWindows;
  readonly #wishes: Wishes | undefined;
  readonly #run: Run<ContactsPlan>;
  readonly #gap: number;
  #bound: number;
  #boundIfMet = Infinity;

  constructor(
    network: Network,
    windows: ContactWindows,
    wishes: Wishes | undefined,
    run: Run<ContactsPlan>,
    gap: number,
  ) {
    [this.#network, this.#windows, this.#wishes, this.#run, this.#gap] = [network, windows, wishes, run, gap];
    this.#bound = boundByTasks(windows);
  }

  offer(board: Board, { shortfall }: ContactLedger): void {
    const { window, start, end } = board;
    let [objective, reward] = [0, 0];
    for (let task = 0; task < window.length; task++) {
      if (window[task] === NONE) continue;
      objective += this.#windows.rate[window[task]] * (end[task] - start[task]);
      if (this.#wishes) reward += this.#wishes.reward(board, task);
    }
    if (shortfall > this.shortfall || (shortfall === this.shortfall && objective + reward <= this.value)) return;
    [this.shortfall, this.value] = [shortfall, objective + reward];
    // Needs and the previous plan go before the objective, so a better plan may have a smaller one.
    if (objective < (this.#run.best?.objective ?? 0)) this.#run.best = undefined;
    const placement = board.snapshot();
    this.#run.improve(objective, () => planOf(this.#network, this.#windows, placement));
    this.prove(Infinity);
  }

  /** `boundIfMet` holds for the plans that meet all needs, which are the only rivals of one that does. */
  prove(bound: number, boundIfMet = Infinity): void {
    const run = this.#run;
    this.#boundIfMet = Math.min(this.#boundIfMet, boundIfMet);
    this.#bound = Math.min(this.#bound, bound, this.shortfall === 0 ? this.#boundIfMet : Infinity);
    // While a need is unmet, a plan at the bound is not known to be the best, and must not pass for optimal.
    run.prove(this.shortfall === 0 ? this.#bound : Math.ceil(this.#bound * (1 + 1e-6)) + 1);
    if (this.shortfall === 0 && run.best!.objective >= this.#bound * (1 - this.#gap - 1e-12)) run.budget.stop();
  }
}

/** Prices the satellites' time. Returns a bound. */
async function relax(prices: SatellitePrices, windows: ContactWindows, run: Run<ContactsPlan>): Promise<number> {
  const [{ seconds }, first] = [run.share(PRICE_SHARE), run.seconds];
  const steps = Math.max(PRICE_STEPS, Math.min(MOST_STEPS, SMALL_WORK / windows.count));
  for (let step = 0, progress = 0; progress < 1 && !run.budget.stopped;) {
    await prices.solve(CELL_SHIFT, run.budget);
    prices.step(progress);
    progress = Math.max(++step / steps, (run.seconds - first) / seconds);
  }
  const bound = await prices.solve(0, run.budget);
  return windows.rate.every(Number.isInteger) ? Math.floor(bound + 1e-3) : bound;
}

/** Takes all contacts off the board but those that are locked or wished for, and fills it in this order of windows. */
function rebuild(board: Board, shaver: Shaver, order: Iterable<number>, wishes: Wishes | undefined): void {
  const { from, to } = board.windows;
  board.window.forEach((window, task) => window !== NONE && board.remove(task));
  board.keep();
  wishes?.restore(board, shaver);
  for (const window of order) {
    const before = board.value;
    const isPlaced = shaver.settle(window, (from[window] + to[window]) >> 1) || shaver.settle(window, to[window] - 1);
    if (isPlaced && board.value < before) board.undo();
    else board.keep();
  }
}

function drawsOf(shares: Float32Array): Int32Array {
  const draws: number[] = [];
  shares.forEach((share, window) => {
    for (let k = 0; k <= FAVOUR * Math.sqrt(Math.min(1, share)); k++) draws.push(window);
  });
  return Int32Array.from(draws);
}

/** Stops early once all needs are met and the plan is within the share `gap` of its bound. */
export async function searchContacts(
  network: Network,
  locks: readonly Lock[],
  gap: number,
  run: Run<ContactsPlan>,
): Promise<void> {
  const windows = windowsOf(network, locks);
  const { rate, most, count } = windows;
  const wishes = network.previous && new Wishes(network, windows);
  const ledger = new ContactLedger(network, windows, wishes);
  const board = new Board(windows, ledger);
  const shaver = new Shaver(board, run.random);
  const best = new Incumbent(network, windows, wishes, run, gap);
  const offer = (): void => best.offer(board, ledger);
  rebuild(board, shaver, rate.keys(), wishes);
  offer();
  if (run.budget.stopped || count === 0) return;

  const prices = new SatellitePrices(windows);
  const { shares } = prices;
  best.prove(await relax(prices, windows, run));
  for (const { index, secondsPerDay } of network.crafts)
    prices.owed[network.antennas.length + index] = Math.floor((secondsPerDay * (network.end - network.start)) / DAY);
  if (prices.owed.some(Boolean)) best.prove(Infinity, await relax(prices, windows, run));
  if (run.budget.stopped) return;
  rebuild(
    board,
    shaver,
    [...rate.keys()].sort((a, b) => shares[b] - shares[a]),
    wishes,
  );
  offer();

  const worths = rate.map((own, window) => own * most[window]).sort();
  const leastPriority = network.crafts.reduce((least, { priority }) => Math.min(least, priority), Infinity);
  const needUnit = rate.reduce((highest, own) => Math.max(highest, own), 0) / leastPriority;
  const search = new ShavingSearch(board, run, {
    hot: HOT * worths[Math.floor(0.75 * count)],
    cold: COLD * worths[Math.floor(0.25 * count)],
    firstRound: 10,
    retries: windows.count > 1.2 * windows.taskCount ? 2 : 0,
    draws: drawsOf(shares),
    onStage: (progress) => {
      const price = NEED_PRICES[0] * (NEED_PRICES[1] / NEED_PRICES[0]) ** (progress ** 2);
      ledger.charge(needUnit * price, prices.rewards.subarray(network.antennas.length));
      wishes?.restore(board, shaver);
    },
    offer,
  });
  for (let hasGained = true; !run.finished && (hasGained || run.iterations < PATIENCE * Math.max(count, 100));) {
    const { shortfall, value } = best;
    await search.round();
    hasGained = best.shortfall < shortfall || best.value > value;
  }
}

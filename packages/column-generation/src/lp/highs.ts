import type { Highs, Model } from 'highs';

let loading: Promise<Highs> | undefined;
let wasmUrl: string | undefined;

/** Says where `highs.wasm` is served, for bundlers that move it. Call it before the first solve. Node needs no call. */
export function locateHighs(url: string): void {
  wasmUrl = url;
}

export function highsLocation(): string | undefined {
  return wasmUrl;
}

/** Matches a failure for want of WebAssembly's 2 GiB, which ends a search like any other limit. */
export const OUT_OF_MEMORY = /Aborted|bad_alloc|memory/;

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded on first use, once per thread. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(({ default: load }) => {
    const url = wasmUrl;
    // The declarations describe the CommonJS build, whose loader is one level deeper.
    return (load as unknown as typeof load.default)(url === undefined ? {} : { locateFile: () => url });
  });
  return loading;
}

export const HighsStatus = {
  optimal: 7,
  infeasible: 8,
  unboundedOrInfeasible: 9,
  unbounded: 10,
  timeLimit: 13,
  iterationLimit: 14,
  unknown: 15,
} as const;

/** HiGHS sums its clock over all runs of a model, so each run starts it anew. */
export function limitTime(model: Model, seconds: number): void {
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(Math.max(seconds, 1e-3), 1e9));
}

export function secondsUntil(deadline: number): number {
  return (deadline - performance.timeOrigin - performance.now()) / 1000;
}

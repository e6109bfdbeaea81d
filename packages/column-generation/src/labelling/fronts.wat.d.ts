type Sieve = (first: number, end: number, rank: number, time: number, signature: number) => number;

/** The loops of fronts.wat, which says what they do. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly better: Sieve;
  readonly worse: Sieve;
}

export function instantiate(): Kernel;

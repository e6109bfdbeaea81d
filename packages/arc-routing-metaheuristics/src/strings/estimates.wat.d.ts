/** The loops of estimates.wat, which says what they do. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly nextPosition: (s: number, from: number, tail: number, limit: number) => number;
  readonly estimateFrom: (start: number) => void;
  readonly estimateUpTo: (end: number) => void;
}

export function instantiate(
  constants: Record<'places' | 'depots' | 'service' | 'outOf' | 'into' | 'found', number>,
): Kernel;

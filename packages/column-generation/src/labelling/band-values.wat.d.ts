/** The loops of band-values.wat, which says what they do. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly beat: (values: number, rival: number) => void;
  readonly fillWindows: (values: number) => void;
  readonly relax: (values: number, end: number, least: number, window: number, price: number) => void;
}

export function instantiate(constants: { rowBytes: number }): Kernel;

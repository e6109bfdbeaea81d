export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** Collects the values of a flag that may be given more than once. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A time for which something is taken. For checkers only. */
export interface Use {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  /** Outages may overlap each other. */
  readonly isOutage?: boolean;
}

function overlapsOf(resource: string, uses: readonly Use[], timeText: (time: number) => string): string[] {
  const violations: string[] = [];
  let longest: Use | undefined;
  let longestContact: Use | undefined;
  for (const use of uses.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from)) {
    const other = use.isOutage ? longestContact : longest;
    if (other && other.to > use.from) {
      const amount = Math.min(other.to, use.to) - use.from;
      violations.push(`overlap: ${other.label} and ${use.label} share ${resource} for ${amount}${timeText(use.from)}`);
    }
    if (!longest || use.to > longest.to) longest = use;
    if (!use.isOutage && (!longestContact || use.to > longestContact.to)) longestContact = use;
  }
  return violations;
}

/** The uses of antennas and satellites, by their names. */
export class Uses {
  readonly #lists = new Map<string, Use[]>();

  add(resource: string, use: Use): void {
    if (!this.#lists.get(resource)?.push(use)) this.#lists.set(resource, [use]);
  }

  /** `timeText` follows the amount of an overlap: its unit, and when it begins. */
  overlaps(timeText = (time: number): string => `, from ${time}`): string[] {
    return [...this.#lists].flatMap(([resource, uses]) => overlapsOf(resource, uses, timeText));
  }
}

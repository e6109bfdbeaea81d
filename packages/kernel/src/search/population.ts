import type { Random } from '../random.ts';

export interface PopulationRule<T> {
  /** What selection leaves. */
  readonly size: number;
  /** How many more may gather before selection. */
  readonly brood: number;
  /** This many of the best are safe from the pressure for diversity. */
  readonly elite: number;
  /** Diversity is the mean distance to this many nearest others. */
  readonly closest: number;
  readonly costOf: (individual: T) => number;
  /** 0 between clones. */
  readonly distance: (a: T, b: T) => number;
}

interface Member<T> {
  readonly individual: T;
  /** Nearest first. */
  others: { readonly member: Member<T>; readonly distance: number }[];
  fitness: number;
}

/** A population that ranks its members by cost and by what they add to its diversity (Vidal et al. 2012). */
export class Population<T> {
  readonly #rule: PopulationRule<T>;
  #members: Member<T>[] = [];

  constructor(rule: PopulationRule<T>) {
    this.#rule = rule;
  }

  get size(): number {
    return this.#members.length;
  }

  /** Cheapest first. */
  get individuals(): T[] {
    return this.#members.map(({ individual }) => individual);
  }

  add(individual: T): void {
    const member: Member<T> = { individual, others: [], fitness: 0 };
    const meet = ({ others }: Member<T>, other: Member<T>, distance: number): void => {
      others.splice(others.findLastIndex((known) => known.distance <= distance) + 1, 0, { member: other, distance });
    };
    for (const other of this.#members) {
      const distance = this.#rule.distance(individual, other.individual);
      meet(member, other, distance);
      meet(other, member, distance);
    }
    this.#members.push(member);
    this.rank();
    if (this.size > this.#rule.size + this.#rule.brood) this.shrink(this.#rule.size);
  }

  /** Removes clones first and then the least fit, but never the cheapest, until `size` are left. */
  shrink(size: number): void {
    const badness = ({ others, fitness }: Member<T>): number => fitness + (others[0]?.distance === 0 ? 10 : 0);
    while (this.size > size) {
      const worst = this.#members.slice(Math.min(1, size)).reduce((a, b) => (badness(b) >= badness(a) ? b : a));
      this.#members = this.#members.filter((member) => member !== worst);
      for (const member of this.#members) member.others = member.others.filter((other) => other.member !== worst);
      this.rank();
    }
  }

  /** Call it when costs have changed, as they do with penalties. */
  rank(): void {
    const { costOf, closest, elite } = this.#rule;
    const members = this.#members.sort((a, b) => costOf(a.individual) - costOf(b.individual));
    const weight = Math.max(0, 1 - elite / members.length);
    members
      .map((member, costRank) => ({
        member,
        costRank,
        spread: member.others.slice(0, closest).reduce((sum, { distance }) => sum + distance, 0),
      }))
      .toSorted((a, b) => b.spread - a.spread)
      .forEach(
        ({ member, costRank }, spreadRank) => (member.fitness = (costRank + weight * spreadRank) / members.length),
      );
  }

  /** The fitter of two members drawn from all the populations, which must not all be empty. */
  static tournament<T>(random: Random, ...populations: Population<T>[]): T {
    const members = populations.flatMap((population) => population.#members);
    const [a, b] = [random.pick(members), random.pick(members)];
    return (a.fitness <= b.fitness ? a : b).individual;
  }
}

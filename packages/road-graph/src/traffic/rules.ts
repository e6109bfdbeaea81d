/** How fast some roads are at some local times. Of several rules, one for a way beats one for a class, then the later wins. */
export interface TrafficRule {
  /** An OSM `highway` value; it covers its `_link` roads too. Without it and `way`, the rule is for all roads. */
  readonly roadClass?: string | undefined;
  /** An OSM way id. */
  readonly way?: number | undefined;
  /** Along or against the order of the way's nodes. @defaultValue both */
  readonly direction?: 'forward' | 'backward' | undefined;
  /** The weekdays on which it begins, Monday being 0. @defaultValue all */
  readonly days?: readonly number[] | undefined;
  /** Minutes after midnight. If `toMinute` is not the greater, it runs into the next day. */
  readonly fromMinute: number;
  readonly toMinute: number;
  /** A percentage of the road's free speed, or a speed. Neither takes a vehicle beyond its top speed. */
  readonly speed: { readonly percent: number } | { readonly kmh: number };
}

/** Times that no rule covers have free speed. */
export type Traffic = readonly TrafficRule[];

/** From and to which hour, and the percentages for main roads, connecting roads and all others. */
const WEEKDAY = [
  [6, 7, 80, 85, 95],
  [7, 9, 50, 60, 85],
  [9, 15, 80, 85, 95],
  [15, 16, 65, 72, 90],
  [16, 18, 50, 60, 85],
  [18, 19, 65, 72, 90],
  [19, 21, 80, 85, 95],
];
const CLASSES = [['motorway', 'trunk', 'primary'], ['secondary', 'tertiary'], [undefined]];

/** Rush hours from Monday to Friday. The figures are our own invention: they illustrate, and describe no real place. */
export const ILLUSTRATIVE_TRAFFIC: Traffic = WEEKDAY.flatMap(([from, to, ...percents]) =>
  CLASSES.flatMap((classes, group) =>
    classes.map((roadClass) => ({
      roadClass,
      days: [0, 1, 2, 3, 4],
      fromMinute: 60 * from,
      toMinute: 60 * to,
      speed: { percent: percents[group] },
    })),
  ),
);

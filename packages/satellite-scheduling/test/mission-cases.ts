/** Two orbits with tight limits, whose missions `more` completes. */
export function randomOrbits(random, missionCount, targetCount, more = () => ({})) {
  return [0, 1].map((id) => ({
    id,
    memoryMb: random.pick([100, 170, 250, 1e4]),
    energyKj: random.pick([9, 15, 25, 1e4]),
    missions: Array.from({ length: missionCount }, () => ({
      target: random.int(targetCount),
      start: random.int(14 * missionCount),
      rollDeg: random.int(25),
      pitchDeg: random.int(25),
      ...more(),
    })),
  }));
}

/** The observations of each set of an orbit's missions that the checker allows. */
export function feasibleSets(problem, instance, { id, missions }) {
  const all = missions.map(({ target, start }, mission) => ({ orbit: id, target, start, mission }));
  const sets = [[]];
  for (const observation of all) {
    const grown = sets.map((set) => [...set, observation]);
    sets.push(...grown.filter((observations) => problem.check(instance, { observations }).violations.length === 0));
  }
  return sets;
}

/** The best of all pairs of feasible sets. `valueOf` gets the missions of one target. */
export function bruteForce(problem, instance, valueOf) {
  const [first, second] = instance.orbits.map((orbit) =>
    feasibleSets(problem, instance, orbit).map((set) => set.map(({ mission }) => orbit.missions[mission])),
  );
  const worth = (missions) =>
    instance.targets.reduce(
      (sum, own) =>
        sum +
        valueOf(
          own,
          missions.filter(({ target }) => target === own.id),
        ),
      0,
    );
  return Math.max(...first.map((a) => Math.max(...second.map((b) => worth([...a, ...b])))));
}

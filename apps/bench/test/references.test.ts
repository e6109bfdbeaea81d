import { dataFolder, lacksData } from '@horae/fixtures';
import { buildHierarchy, HierarchyQuery } from '@horae/road-graph';
import { expect, test } from 'vitest';
import { loadReferenceDistances, loadRoadGraph, ROAD_GRAPHS } from '../src/parts/road-graphs.ts';

// The two slowest to contract are left to `pnpm bench road`.
const GRAPHS = ROAD_GRAPHS.filter((name) => !['NY-geo', 'FLA'].includes(name));

test.skipIf(lacksData('road-graphs')).each(GRAPHS)('the 200 reference distances of %s are exact', (name) => {
  const query = new HierarchyQuery(buildHierarchy(loadRoadGraph(dataFolder(), name)));
  const references = loadReferenceDistances(dataFolder(), name);
  expect(references).toHaveLength(200);
  expect(references.map(({ source, target }) => query.distance(source, target))).toEqual(
    references.map(({ distance }) => distance),
  );
});

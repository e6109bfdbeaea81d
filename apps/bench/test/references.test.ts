import { dataFolder, lacksData } from '@horae/fixtures';
import { buildHierarchy, HierarchyQuery } from '@horae/road-graph';
import { expect, test } from 'vitest';
import { loadReferenceDistances, loadRoadGraph, ROAD_GRAPHS } from '../src/parts/road-graphs.ts';

test.skipIf(lacksData('road-graphs')).each(ROAD_GRAPHS)('the 200 reference distances of %s are exact', (name) => {
  const query = new HierarchyQuery(buildHierarchy(loadRoadGraph(dataFolder(), name)));
  const references = loadReferenceDistances(dataFolder(), name);
  expect(references).toHaveLength(200);
  expect(references.map(({ source, target }) => query.distance(source, target))).toEqual(
    references.map(({ distance }) => distance),
  );
});

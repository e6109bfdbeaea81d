import { osmXml, sketchElements, sketchPosition } from '@horae/fixtures';
import { byteSource } from '@horae/kernel/io';
import { importMap } from '@horae/road-graph';
import { planRoutes } from '../dist/index.js';

/** Imports a sketch once. The function returned plans between nodes, or [east, north] points, on that one map. */
export async function plannerFor(sketch, importOptions) {
  const map = await importMap(byteSource('sketch', osmXml(sketchElements(sketch))), importOptions);
  const position = (place) => sketchPosition(sketch, ...(sketch.nodes[place] ?? place).slice(0, 2));
  // Without a date, a time is on Friday 24 April 2026.
  return (from, to, time = '12:00', more = {}) =>
    planRoutes(map, {
      from: position(from),
      to: position(to),
      depart: time.length === 5 ? `2026-04-24T${time}` : time,
      ...more,
    });
}

/** The ways of the quickest route, by name. */
export function waysOf({ routes }) {
  return routes[0]?.sections.map(({ road }) => road).join(' ');
}

/** A-B-C-D at ten minutes an edge, with a detour B-E-C of thirty. */
export function ladder(tagsOfBC, { detour = true, nodes = {}, ways = { BC: tagsOfBC }, ...more } = {}) {
  return {
    nodes: { A: [-15, 0], B: [-5, 0], C: [5, 0], D: [15, 0], E: [0, Math.sqrt(200)], ...nodes },
    ways: { AB: {}, ...ways, CD: {}, ...(detour && { BEC: {} }) },
    ...more,
  };
}

import { parseIaeossp } from '../formats/iaeossp.ts';
import { rulesSchema, type IntegratedAgile } from './model.ts';

/** Targets, satellites and stations are numbered from 1. */
export function readIaeossp(text: string, file: string): IntegratedAgile {
  const { name, observationSeconds, profits, satellites } = parseIaeossp(text, file);
  return {
    format: 'horae-integrated-agile/1',
    name,
    observationSeconds,
    rules: rulesSchema.parse({}),
    targets: profits.map((profit, t) => ({ id: t + 1, profit })),
    satellites: satellites.map(({ sunlight, observations, downloads }, s) => ({
      id: s + 1,
      sunlight: sunlight.map(([start, end]) => [start, end]),
      observations: observations.map(({ place, ...window }) => ({ target: place + 1, ...window })),
      downloads: downloads.map(({ place, ...window }) => ({ station: place + 1, ...window })),
    })),
  };
}

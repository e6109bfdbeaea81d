import { parseIaeossp } from '../formats/iaeossp.ts';
import type { MultiSensor } from './model.ts';

/** The windows of a file of Rocha et al. The durations, weights and setups follow a rule of ours. */
export function readIaeossp(text: string, file: string): MultiSensor {
  const { name, profits, satellites } = parseIaeossp(text, file);
  const missions: MultiSensor['missions'] = profits.map((_, t) => {
    return { id: t + 1, seconds: 3 + ((t + 1) % 8), weight: 1 + ((7 * (t + 1)) % 10), windows: [] };
  });
  for (const [s, { observations }] of satellites.entries()) {
    for (const { place, start, end } of observations) missions[place].windows.push({ sensor: s + 1, start, end });
  }
  return {
    format: 'horae-multi-sensor/1',
    objective: 'weight',
    name,
    sensors: satellites.map((_, s) => ({ id: s + 1, setupSeconds: 30 })),
    missions,
  };
}

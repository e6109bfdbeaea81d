import type { Verdict } from '@horae/kernel/problem';
import { memoryOf, type Spot5, type Spot5Solution } from './model.ts';

/** Sums of decimal sizes are not exact in binary. */
const TOLERANCE = 1e-9;

export function checkSelection(instance: Spot5, { cameras }: Spot5Solution): Verdict {
  const { photographs, forbidden, capacityRule } = instance;
  if (cameras.length !== photographs.length) {
    const violation = `cameras: there are ${cameras.length} for ${photographs.length} photographs`;
    return { objective: NaN, violations: [violation] };
  }
  const violations: string[] = [];
  const { capacity, count } = memoryOf(instance);
  let [objective, memory, taken] = [0, 0, 0];
  for (const [id, photograph] of photographs.entries()) {
    const item = photograph.cameras.find(({ camera }) => camera === cameras[id]);
    if (item) [objective, memory, taken] = [objective + photograph.profit, memory + count(item.size), taken + 1];
    else if (cameras[id] !== 0) violations.push(`camera: photograph ${id} cannot be taken by camera ${cameras[id]}`);
  }
  for (const tuple of forbidden) {
    if (tuple.some((id, k) => k % 2 === 0 && cameras[id] !== tuple[k + 1])) continue;
    const items = tuple.filter((_, k) => k % 2 === 0).map((id) => `photograph ${id} on camera ${cameras[id]}`);
    violations.push(`forbidden ${items.length === 2 ? 'pair' : 'triple'}: ${items.join(', ')}`);
  }
  const shown = (value: number): number => Number(value.toPrecision(12));
  if (memory > capacity * (1 + TOLERANCE)) {
    const excess = Number((memory - capacity).toPrecision(6));
    violations.push(`capacity (${capacityRule}): ${shown(memory)} is used, ${excess} more than ${capacity}`);
  }
  const metrics = { taken, ...(capacity < Infinity && { memoryUsed: shown(memory), memoryCapacity: capacity }) };
  return { objective, violations, metrics };
}

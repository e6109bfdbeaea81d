import { ILLUSTRATIVE_TRAFFIC, readTraffic, type Traffic } from '@horae/road-graph';
import type { FlagsOf } from '../catalogue/field.ts';
import type { DRIVING } from '../catalogue/road.ts';
import { numberFlag, readAll } from '../run/flags.ts';
import type { Context } from '../run/host.ts';

interface DrivingSettings {
  readonly traffic: Traffic;
  readonly uTurnSeconds: number | undefined;
  readonly maxSnapMeters: number | undefined;
}

export async function drivingSettings(flags: FlagsOf<typeof DRIVING>, context: Context): Promise<DrivingSettings> {
  const { pattern = flags.traffic ? 'none' : 'weekday' } = flags;
  if (pattern === 'weekday')
    context.warn(
      'The built-in weekday traffic is illustrative, and describes no real place; give yours with --traffic.',
    );
  return {
    traffic: [
      ...(pattern === 'weekday' ? ILLUSTRATIVE_TRAFFIC : []),
      ...(await readAll(flags.traffic, readTraffic, context)),
    ],
    uTurnSeconds: numberFlag('--u-turn', flags.uTurn, 's'),
    maxSnapMeters: numberFlag('--max-snap', flags.maxSnap, 'm'),
  };
}

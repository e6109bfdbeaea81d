import type { Method } from '@horae/kernel/problem';
import { AdpDssr } from './adp-dssr.ts';
import type { Model } from './network.ts';
import { DEFAULT_SETTINGS, type Labelling } from './settings.ts';
import { Standing } from './standing.ts';

/** The methods of a problem that can be put as a network. */
export function methodsFor<Instance extends { labelling?: Labelling }, Solution>(
  modelOf: (instance: Instance) => Model<Solution>,
): Record<string, Method<Instance, Solution>> {
  return {
    'adp-dssr': async (instance, run) => {
      const model = modelOf(instance);
      const given = Object.entries(instance.labelling ?? {}).filter(([, value]) => value !== undefined);
      const settings = { ...DEFAULT_SETTINGS, ...Object.fromEntries(given) };
      await new AdpDssr(model.network, new Standing(model, run), settings).solve();
    },
  };
}

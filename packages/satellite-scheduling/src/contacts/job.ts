import { within } from '@horae/kernel/internal';
import type { InputFile } from '@horae/kernel/io';
import {
  checkResult,
  solveJob,
  type Result,
  type Solvable,
  type SolveOptions,
  type Verdict,
} from '@horae/kernel/internal/problem';
import * as z from '@horae/kernel/internal/zod';
import { checkPlan } from './check.ts';
import { planSchema, type ContactsPlan, type ContactsInput } from './input.ts';
import type { Network } from './model.ts';
import { networkOf } from './network.ts';
import { searchContacts } from './search.ts';
import { placeLocks } from './tables.ts';

/** The search leaves so much time, for each pass, to report, check and print the plan. */
const CLOSING_SECONDS = 1.2e-5;

export interface ContactsOptions extends SolveOptions {
  /** Stops once all needs are met and the plan is within this share of its bound. @defaultValue 0 */
  readonly gap?: number | undefined;
}

const RULES: Solvable<Network, ContactsPlan> = {
  id: 'contacts',
  sense: 'max',
  instanceSchema: z.custom<Network>(),
  solutionSchema: planSchema,
  methods: {},
  defaultMethod: 'annealing',
  check: checkPlan,
};

/** Which antenna tracks which satellite, and when: the stated needs first, then the most priority-weighted seconds. */
export async function planContacts(input: ContactsInput, options: ContactsOptions = {}): Promise<Result<ContactsPlan>> {
  const gap = within('the gap', options.gap ?? 0, 0, 1);
  return solveJob((warn) => {
    const network = networkOf(input, warn);
    const locks = placeLocks(network);
    const rules: typeof RULES =
      typeof locks === 'string'
        ? { ...RULES, methods: { annealing: () => Promise.resolve() }, obstacle: () => locks }
        : { ...RULES, methods: { annealing: (_, run) => searchContacts(network, locks, gap, run) } };
    return { rules, instance: network, closingSeconds: CLOSING_SECONDS * network.passes.length };
  }, options);
}

/** Checks a result document of `planContacts`, or its solution alone, against the same input. */
export function checkContacts(input: ContactsInput, result: InputFile): Verdict {
  return checkResult(
    RULES,
    networkOf(input, () => {}),
    result,
  );
}

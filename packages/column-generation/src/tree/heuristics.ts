import { Budget } from '@horae/kernel';
import { Program } from '../lp/program.ts';
import type { SimplexResult } from '../lp/simplex.ts';
import { solveProgram } from '../lp/solve-program.ts';
import type { Master, Member } from '../master/master.ts';
import type { Choice, Rule } from '../master/model.ts';
import { isWhole } from './incumbent.ts';
import type { Context } from './node.ts';

const DIVE = { rounds: 15, setbacks: 5 };
const MIP_COLUMNS = 5000;
/** The most that one integer program may take of the time that is left. */
const MIP_TIME_SHARE = 0.25;

/**
 * Rounds up the column that is nearest to it, generates columns for the rest, and so on. A rounding that leads nowhere is
 * turned the other way. The incumbent hears of solutions through the generator.
 */
export async function dive<Data, R extends Rule<Data>>({ generator, incumbent }: Context<Data, R>): Promise<void> {
  const { master } = generator;
  const limits = new Map<Member<Data>, { lower: number; upper: number }>();
  const restrict = (member: Member<Data>, change: { lower?: number; upper?: number }): void => {
    const limit = { lower: 0, upper: Infinity, ...limits.get(member), ...change };
    limits.set(member, limit);
    master.limit(member, limit.lower, limit.upper);
  };
  let last: { member: Member<Data>; amount: number } | undefined;
  for (let setbacks = 0; !generator.stopped;) {
    const { lp } = await generator.generate({ levels: Math.max(1, generator.levels - 1), rounds: DIVE.rounds });
    if (!lp || master.usesFillers(lp) || lp.objective >= incumbent.cutoff) {
      if (!last || ++setbacks > DIVE.setbacks) break;
      restrict(last.member, { lower: Math.floor(last.amount), upper: Math.floor(last.amount) });
      last = undefined;
      continue;
    }
    last = undefined;
    for (const [member, amount] of master.amountsOf(lp)) {
      if (isWhole(amount)) restrict(member, { lower: Math.round(amount) });
      else if (!last || amount % 1 > last.amount % 1) last = { member, amount };
    }
    if (!last) break;
    restrict(last.member, { lower: Math.ceil(last.amount) });
  }

  for (const member of limits.keys()) master.limit(member, 0, Infinity);
}

/** The model with only these columns, which follow the static variables. */
function programOver<Data, R extends Rule<Data>>(
  master: Master<Data, R>,
  members: readonly Member<Data>[],
  rules: readonly R[] = [],
): Program {
  const program = new Program();
  for (const row of master.fixedRows) program.addRow(row);
  for (const variable of master.statics) program.addVariable(variable);
  for (const rule of rules) program.addRow(rule);
  for (const member of members) program.addVariable({ ...master.variableOf(member, rules), integer: true });
  return program;
}

/** Checks a starting solution, and finds values for its static variables. */
export async function adoptStart<Data, R extends Rule<Data>>(
  { generator: { master, budget }, incumbent }: Context<Data, R>,
  choices: readonly Choice<Data>[],
): Promise<void> {
  const first = master.statics.length;
  const program = programOver(master, choices);
  choices.forEach(({ amount }, j) => program.setBounds(first + j, amount, amount));
  const start = [...master.statics.map(() => 0), ...choices.map(({ amount }) => amount)];
  // Without static variables there is nothing to solve, and a spent budget still checks the start.
  const { status, values } = await solveProgram(program, { start, budget: first > 0 ? budget : new Budget(0) });
  if (!values && (first === 0 || status === 'infeasible')) throw new RangeError('The start breaks a row of the model');
  if (values) incumbent.offer({ choices, values: values.slice(0, first) });
  master.add(choices);
}

/** Solves the model as an integer program over the columns generated so far, those of least reduced cost in `lp`. */
export async function solveOverColumns<Data, R extends Rule<Data>>(
  { generator: { master, budget }, incumbent }: Context<Data, R>,
  lp: SimplexResult,
  maxNodes: number,
): Promise<void> {
  const known = incumbent.solution;
  const taken = new Set(known?.choices.map(({ column }) => column));
  const promising = [...master.members, ...master.pool]
    .map((member) => ({ member, cost: master.reducedCost(member, lp.duals) }))
    .filter(({ member, cost }) => lp.objective + cost < incumbent.cutoff && !taken.has(member.column))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MIP_COLUMNS);
  const members: Member<Data>[] = [...(known?.choices ?? []), ...promising.map(({ member }) => member)];
  const first = master.statics.length;
  await solveProgram(programOver(master, members, master.ruleRows), {
    budget,
    maxNodes,
    timeLimitSeconds: MIP_TIME_SHARE * budget.secondsLeft,
    start: known && [...known.values, ...known.choices.map(({ amount }) => amount), ...promising.map(() => 0)],
    cutoff: incumbent.cost,
    onSolution: (values) => {
      const choices = members.map(({ block, column }, j) => ({ block, column, amount: values[first + j] }));
      incumbent.offer({ choices, values: values.slice(0, first) });
    },
  });
}

import type { Command } from 'commander';
import { defineJob } from './jobs.ts';
import { repeatable } from './options.ts';
import { withPassFlags, type PassFlags } from './orbit-commands.ts';

export interface ContactFlags extends Omit<PassFlags, 'hours'> {
  readonly hours?: string;
  readonly passes?: readonly string[];
  readonly needs?: readonly string[];
  readonly locked?: readonly string[];
  readonly previous?: string;
  readonly turnaround?: string;
  readonly minContact?: string;
  readonly changeCost?: string;
  readonly gap?: string;
}

function withInputs(command: Command): Command {
  return (
    withPassFlags(command)
      // A table of passes has its own horizon, so the default of --hours is left to the job.
      .setOptionValue('hours', undefined)
      .option('--passes <file>', 'a table of passes or requests, in place of --satellites (repeatable)', repeatable)
      .option('--needs <file>', 'a table of satellite, priority, minutes_per_day, ... (repeatable)', repeatable)
      .option('--locked <file>', 'contacts that must stay: a table or a result (repeatable)', repeatable)
      .option('--previous <file>', 'a plan to repair with few changes: a result or its CSV')
      .option('--turnaround <seconds>', 'between two contacts of an antenna, unless the station says (default: 60)')
      .option('--min-contact <seconds>', 'the shortest useful contact, unless the needs say (default: 60)')
      .option('--change-cost <seconds>', 'the contact time that dropping a previous contact must gain (default: 3600)')
      .option('--gap <share>', 'stop when the needs are met and the plan is so near its bound: 0.01 or 1%')
  );
}

export function defineContactsCommand(program: Command, exitWith: (code: number) => void): void {
  defineJob<ContactFlags>(program, exitWith, {
    name: 'contacts',
    description: 'plan which antenna tracks which satellite, and when',
    withInputs,
    formats: ['csv', 'ics'],
    load: () => import('./commands/contacts.ts'),
  });
}

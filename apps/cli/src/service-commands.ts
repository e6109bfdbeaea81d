import { Option, type Command } from 'commander';
import { repeatable } from './options.ts';

export interface WorkerFlags {
  readonly redis: string;
  readonly concurrency?: string;
  readonly lease: string;
}

export interface ServeFlags extends Omit<WorkerFlags, 'redis'> {
  readonly host: string;
  readonly port: string;
  readonly token?: string;
  readonly allowHost?: readonly string[];
  readonly allowOrigin?: readonly string[];
  readonly map?: readonly string[];
  readonly routeProcesses: string;
  readonly data?: string;
  readonly redis?: string;
  readonly maxBody: string;
  readonly maxQueue: string;
  readonly maxSeconds: string;
  readonly maxMemory: string;
  readonly maxRouteSeconds: string;
  readonly keep: string;
}

function withQueueFlags(command: Command, redis: Option): Command {
  return command
    .addOption(redis.env('HORAE_REDIS'))
    .option('--concurrency <number>', 'jobs that run here at a time (default: one for each core)')
    .option('--lease <seconds>', 'with Redis: if this process is silent for so long, its jobs go to others', '30');
}

/** `horae serve` and `horae worker`. */
export function defineServiceCommands(program: Command): void {
  const code = (): Promise<typeof import('./commands/service.ts')> => import('./commands/service.ts');
  const serve = program
    .command('serve')
    .description('answer route queries and run submitted jobs over HTTP, with the demo at /')
    .option('--map <[name=]file>', 'a map for route queries and jobs, imported or not (repeatable)', repeatable)
    .option('--route-processes <number>', 'each holds the maps, and answers one query at a time', '2')
    .optionsGroup('Access:')
    .option('--host <address>', 'to listen on; any but loopback needs a token', '127.0.0.1')
    .option('--port <number>', '0 picks a free one', '8787')
    .addOption(new Option('--token <text>', 'what clients must send as "Authorization: Bearer"').env('HORAE_TOKEN'))
    .option('--allow-host <name>', 'another name under which the server is reached (repeatable)', repeatable)
    .option('--allow-origin <url>', 'a site whose pages may call the server (repeatable)', repeatable)
    .optionsGroup('Queue:')
    .addOption(new Option('--data <folder>', 'where jobs are kept (default: horae-data)').conflicts('redis'));
  withQueueFlags(serve, new Option('--redis <url>', 'keep jobs in Redis, where "horae worker" finds them'))
    .optionsGroup('Limits:')
    .option('--max-body <MB>', 'of a request', '64')
    .option('--max-queue <number>', 'of runs that wait or are under way', '1000')
    .option('--max-seconds <seconds>', 'of a run', '3600')
    .option('--max-memory <MB>', 'of the process of a run, and of each for route queries', '2048')
    .option('--max-route-seconds <seconds>', 'of a route query', '30')
    .option('--keep <duration>', 'for which a finished job is kept', '7d')
    .action(async (flags: ServeFlags) => (await code()).serve(flags));

  withQueueFlags(
    program.command('worker').description('run the jobs of the servers that use the same Redis'),
    new Option('--redis <url>', 'such as redis://:PASSWORD@HOST:6379').makeOptionMandatory(),
  ).action(async (flags: WorkerFlags) => (await code()).work(flags));
}

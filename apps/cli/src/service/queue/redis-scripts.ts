// Each change to a job is one script, so that it happens whole or not at all, and may safely be sent again.

/** All keys begin with it, BullMQ's too. */
export const PREFIX = 'horae';

export const KEYS = {
  /** A hash: `record`, `stop`, the counts `runs` and `left`, and `attempt:N` and `outcome:N` for each run. */
  job: (id: string): string => `${PREFIX}:job:${id}`,
  /** A hash of contents by position. */
  files: (id: string): string => `${PREFIX}:files:${id}`,
  /** A hash of contents by `RUN.NAME`. */
  outputs: (id: string): string => `${PREFIX}:outputs:${id}`,
  /** A list of the parts of an imported map. */
  map: (sha256: string): string => `${PREFIX}:map:${sha256}`,
  /** Job ids by the time of their submission, and of their end. */
  submitted: `${PREFIX}:submitted`,
  finished: `${PREFIX}:finished`,
  /** The unfinished runs as `ID.RUN`, by the time of their submission. */
  open: `${PREFIX}:open`,
};

/** What every script gets as its keys. Its first argument is the id. */
export function keysOf(id: string): string[] {
  return [KEYS.job(id), KEYS.files(id), KEYS.outputs(id), KEYS.submitted, KEYS.finished, KEYS.open];
}

const NAMES = `
  local job, files, outputs, submitted, finished, open = unpack(KEYS)
  local id = ARGV[1]`;

export const SCRIPTS = {
  /** Record, runs, the most unfinished runs, time, then the files. */
  add: `${NAMES}
    local runs = tonumber(ARGV[3])
    if redis.call('EXISTS', job) == 1 then return 'exists' end
    if redis.call('ZCARD', open) + runs > tonumber(ARGV[4]) then return 'full' end
    redis.call('HSET', job, 'record', ARGV[2], 'runs', runs, 'left', runs)
    for i = 6, #ARGV do redis.call('HSET', files, i - 6, ARGV[i]) end
    for run = 0, runs - 1 do redis.call('ZADD', open, ARGV[5], id .. '.' .. run) end
    redis.call('ZADD', submitted, ARGV[5], id)
    return 'added'`,
  /** Reason. */
  stop: `${NAMES}
    if redis.call('EXISTS', job) == 1 then redis.call('HSETNX', job, 'stop', ARGV[2]) end`,
  /** Run, attempt. */
  note: `${NAMES}
    if redis.call('EXISTS', job) == 0 or redis.call('HEXISTS', job, 'outcome:' .. ARGV[2]) == 1 then return end
    redis.call('HSET', job, 'attempt:' .. ARGV[2], ARGV[3])`,
  /** Run, outcome, time, then the name and content of each output. */
  finish: `${NAMES}
    local run = ARGV[2]
    if redis.call('EXISTS', job) == 0 or redis.call('HSETNX', job, 'outcome:' .. run, ARGV[3]) == 0 then return end
    for i = 5, #ARGV, 2 do redis.call('HSET', outputs, run .. '.' .. ARGV[i], ARGV[i + 1]) end
    redis.call('ZREM', open, id .. '.' .. run)
    if redis.call('HINCRBY', job, 'left', -1) > 0 then return end
    redis.call('DEL', files)
    redis.call('ZADD', finished, ARGV[4], id)`,
  remove: `${NAMES}
    for run = 0, tonumber(redis.call('HGET', job, 'runs') or 0) - 1 do redis.call('ZREM', open, id .. '.' .. run) end
    redis.call('ZREM', submitted, id)
    redis.call('ZREM', finished, id)
    redis.call('DEL', job, files, outputs)`,
};

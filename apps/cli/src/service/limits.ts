export const MB = 2 ** 20;

/** What the flags of `horae serve` set. */
export interface Limits {
  readonly maxBodyMb: number;
  /** Runs that wait or are under way. */
  readonly maxQueue: number;
  /** Of one run. */
  readonly maxSeconds: number;
  /** Of the process of one run. */
  readonly maxMemoryMb: number;
  readonly maxRouteSeconds: number;
  /** How long a finished job is kept. */
  readonly keepHours: number;
}

export const FIXED_LIMITS = {
  /** It is parsed on the server's own thread; larger files come as multipart, which goes straight to the disk. */
  maxJsonMb: 8,
  maxJsonValues: 10_000,
  /** As JSON. They stay in memory for as long as the job is kept. */
  maxSettingsCharacters: 32_768,
  maxRouteBodyMb: 1,
  maxFiles: 64,
  maxFanOut: 256,
  /** In all its formats together. */
  maxResultMb: 256,
  maxFinishedJobs: 10_000,
  maxWaitingRoutes: 1000,
  maxEventStreams: 256,
  maxConnections: 2048,
  /** A run is given up after losing its process so often. */
  maxAttempts: 5,
} as const;

export { AgileTransitions, type AgileWindow } from './agile-transitions.ts';
export { Attitudes, type AttitudeSamples } from './attitudes.ts';
export { LinearTransitions, type LinearWindows, type Setup } from './linear-transitions.ts';
export { Retimer, type Profits } from './retimer.ts';
export { AGILE_SLEW, Slew, slewLawSchema, slowestRate, type SlewLaw } from './slew.ts';
export { Timeline } from './timeline.ts';
export { SlewTransitions, type StretchableTransitions, type Transitions } from './transitions.ts';

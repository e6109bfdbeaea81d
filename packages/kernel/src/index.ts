export { InputError, locate, messageOf, quote, type InputPlace } from './errors.ts';
export { Random } from './random.ts';
export { Budget } from './budget.ts';

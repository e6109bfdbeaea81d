export { ConsistentSearch, type Consistent, type Relaxation } from './consistent.ts';

/** A set of numbers below a limit, with constant time to add, delete and draw one. */
export class TaskSet {
  /** Valid up to `size`, in no order. */
  readonly members: Int32Array;
  size = 0;
  private readonly position: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.position = new Int32Array(limit);
  }

  /** It must not be a member. */
  add(task: number): void {
    this.position[task] = this.size;
    this.members[this.size++] = task;
  }

  /** It must be a member. */
  delete(task: number): void {
    const last = this.members[--this.size];
    this.members[this.position[task]] = last;
    this.position[last] = this.position[task];
  }

  toArray(): Int32Array {
    return this.members.slice(0, this.size);
  }
}

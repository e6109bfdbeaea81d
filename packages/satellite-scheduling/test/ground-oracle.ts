/**
 * The best value over every way to give each task nothing or one of its choices. A choice is `{ holds: [[lane, from, to]] }`
 * with anything else that `valueOf` needs; `valueOf` sees the chosen ones, and returns -Infinity to refuse them.
 */
export function bestOf(choicesByTask, valueOf) {
  const chosen = [];
  const clashes = (a, b) => a.holds.some(([l, s, e]) => b.holds.some(([m, t, f]) => l === m && s < f && t < e));
  const visit = (task) => {
    if (task === choicesByTask.length) return valueOf(chosen);
    let best = visit(task + 1);
    for (const choice of choicesByTask[task]) {
      if (chosen.some((other) => clashes(choice, other))) continue;
      chosen.push(choice);
      best = Math.max(best, visit(task + 1));
      chosen.pop();
    }
    return best;
  };
  return visit(0);
}

/** Every [start, end] in steps of `step` within a window, of a length from `least` to `most`. */
export function spans(from, to, least, most = Infinity, step = 1) {
  const all = [];
  for (let start = from; start < to; start += step)
    for (let end = start + least; end <= Math.min(to, start + most); end += step) all.push([start, end]);
  return all;
}

/** Keeps the last result, and computes again only when an argument is another object. */
export function memo<Args extends unknown[], Value>(
  compute: (...args: Args) => Value,
): (...args: Args) => Value {
  let last: { args: Args; value: Value } | undefined;
  return (...args) => {
    if (!last || args.some((argument, index) => argument !== last?.args[index])) {
      last = { args, value: compute(...args) };
    }
    return last.value;
  };
}

/** Does all of a piece of work that could have been spread over frames. */
export function allAtOnce<Result>(slices: Generator<unknown, Result>): Result {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
}

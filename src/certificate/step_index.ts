import type { Step } from "./certificate.ts";

/** A number as a key. It is text, since engines hash a bigint by its low word alone. */
export function keyOf(n: bigint): string {
  return n.toString(32);
}

/** Where each number's step stands. Of two for one number, all readers must take the same: the last. */
export function indexSteps(steps: readonly Step[]): Map<string, number> {
  return new Map(steps.map((step, index) => [keyOf(step.n), index]));
}

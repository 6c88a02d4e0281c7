import { bailliePswWitness, EXACT_LIMIT, isProbablePrime } from "../probable/baillie_psw.ts";
import { Proof } from "../proof/proof.ts";
import type { Job } from "../runtime/job.ts";
import { certify } from "./certify.ts";

/** Whether n is prime. That is proved, unless `probable` is set and n is above 2^64. */
export function* decideCandidate(n: bigint, probable = false): Job<boolean> {
  if (n < EXACT_LIMIT) return isProbablePrime(n);
  if (probable) return (yield* bailliePswWitness(n)) === undefined;
  return "steps" in (yield* certify(new Proof(n)));
}

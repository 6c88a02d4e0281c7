import { PrimeproofError } from "../../error.ts";
import type { Certificate, Step } from "../certificate.ts";
import { keyOf } from "../step_index.ts";
import type { Block } from "./block.ts";
import { curveOfInvariant, quotient, reducedCurveStep, twistedCurveStep } from "./curve_steps.ts";
import { fieldReader, readNumeral } from "./fields.ts";
import type { Format } from "./format.ts";
import { HEADING, PROOF_FOR, readBlocks, SUBJECT } from "./mpu_blocks.ts";
import { writeMpu } from "./mpu_writer.ts";

/** The step of a block. A Small block has none, as the verifier tests such numbers itself. */
function readStep(block: Block, n: bigint): Step | undefined {
  const read = fieldReader(n), take = (key: string): bigint => read(block.take(key));
  const listed = (): bigint[] => {
    const primes: bigint[] = [];
    while (block.has(`Q[${primes.length + 1}]`)) primes.push(take(`Q[${primes.length + 1}]`));
    return primes;
  };
  switch (block.name) {
    case "SMALL":
      return undefined;
    case "POCKLINGTON":
      return { type: "pocklington", n, factors: [{ q: take("Q"), base: take("A") }] };
    case "BLS3":
      return { type: "bls3", n, q: take("Q"), base: take("A") };
    case "BLS5": {
      const base = (i: number): bigint => block.has(`A[${i}]`) ? take(`A[${i}]`) : 2n;
      return { type: "bls5", n, factors: [2n, ...listed()].map((q, i) => ({ q, base: base(i) })) };
    }
    case "BLS15":
      return { type: "bls15", n, q: take("Q"), lucasP: take("LP"), lucasQ: take("LQ") };
    case "LUCAS": {
      // The format lets a prime be listed as often as it divides n - 1.
      const primes = [...new Map(listed().map((q) => [keyOf(q), q])).values()];
      return { type: "lucas", n, base: take("A"), primes };
    }
    case "ECPP": {
      const [a, b, m, q, x, y] = ["A", "B", "M", "Q", "X", "Y"].map(take);
      return reducedCurveStep({ n, a, b, x, y, t: n + 1n - m, s: quotient(m, q), q });
    }
    case "ECPP3":
    case "ECPP4": {
      const s = take("S"), q = take("R");
      const curve = block.name === "ECPP3"
        ? [take("A"), take("B")] as const
        : curveOfInvariant(take("J"));
      return twistedCurveStep({ n, t: n + 1n - s * q, s, q }, curve, take("T"));
    }
    default:
      throw block.error("the type is unknown");
  }
}

function read(text: string): Certificate {
  const steps: Step[] = [];
  let top: bigint | undefined;
  for (const block of readBlocks(text)) {
    const n = readNumeral(block.take("N"));
    if (block.name !== PROOF_FOR) {
      const step = readStep(block, n);
      if (step) steps.push(step);
    } else if (top === undefined) top = n;
    else throw block.error("a second proof begins");
    block.close();
  }
  if (top !== undefined) return { n: top, steps };
  throw new PrimeproofError("syntax", `Cannot read ${SUBJECT}: it has no "Proof for:"`);
}

/** The blocks of Math::Prime::Util's `prime_certificate`, which form a tree. */
export const mpu: Format = { detect: (text) => HEADING.test(text), read, write: writeMpu };

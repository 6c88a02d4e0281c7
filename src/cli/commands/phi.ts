import { eulerPhi } from "../../certified/euler_phi.ts";
import { printAnswer } from "../bare_answers.ts";
import type { Arguments } from "../command.ts";
import { runOptions } from "../flag_values.ts";
import { answerEach } from "../numbers.ts";
import { withProgressLine } from "../progress_line.ts";

export async function run(args: Arguments): Promise<void> {
  const options = runOptions(args);
  await answerEach(args, async (n) => {
    const phi = await withProgressLine((onProgress) => eulerPhi(n, { ...options, onProgress }));
    printAnswer(args, phi, { n, phi });
  });
}

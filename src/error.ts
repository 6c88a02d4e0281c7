/**
 * Why a call was refused.
 *
 * - `invalid-argument`: a value or option is of the wrong kind or outside the function's domain.
 * - `syntax`: text could not be read as a number, list or certificate.
 * - `limit`: the input exceeds a documented size limit.
 * - `unsupported`: the request is well formed, but the chosen format or runtime cannot serve it.
 * - `timeout`: time ran out in a call that has no partial answer to give.
 * - `fault`: a self-check caught an arithmetic fault, so no answer is given.
 */
export type ErrorCode =
  | "invalid-argument"
  | "syntax"
  | "limit"
  | "unsupported"
  | "timeout"
  | "fault";

/**
 * The one error type that primeproof throws.
 *
 * @example
 * ```ts
 * import { isPrime, PrimeproofError } from "@primeproof/primeproof";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => isPrime(2 ** 53), PrimeproofError, "safe integer");
 * ```
 */
export class PrimeproofError extends Error {
  /** Always `"PrimeproofError"`. */
  override readonly name: string = "PrimeproofError";
  /** The kind of refusal, for programs; `message` is for people. */
  readonly code: ErrorCode;

  /** Creates an error whose message states the action and quotes the value. */
  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A value as an error message quotes it: on one line, and short however large it is. */
export function quote(value: unknown): string {
  if (typeof value === "bigint" && BigInt.asIntN(4096, value) !== value) {
    return "an integer of over 1,000 digits";
  }
  const isObject = typeof value === "object" && value !== null;
  const text = isObject ? (Array.isArray(value) ? "an array" : "an object") : String(value);
  const short = text.length > 60 ? `${text.slice(0, 36)}...${text.slice(-16)}` : text;
  return typeof value === "string" ? JSON.stringify(short) : short;
}

/** Refuses the value of an argument or option, and says what would have served. */
export function refuseValue(value: unknown, name: string, expected: string): never {
  throw new PrimeproofError(
    "invalid-argument",
    `Cannot use ${quote(value)} as ${name}: expected ${expected}`,
  );
}

/** Refuses a value that is none of the choices. */
export function demandChoice(value: string, name: string, choices: readonly string[]): void {
  if (!choices.includes(value)) refuseValue(value, name, `one of ${choices.join(", ")}`);
}

/** Refuses a trailing argument that is not an object, such as a method's name given by itself. */
export function demandOptions(options: unknown): void {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return;
  refuseValue(options, "the options", "an object");
}

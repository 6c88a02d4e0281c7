// Where the bytes of files and pipes become text.
import { PrimeproofError } from "../error.ts";

/** Bytes as they arrive from a file or a pipe. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Our input starts in ASCII, so a zero byte gives UTF-16 away even without a byte-order mark. */
function decoderFor([first, second]: Uint8Array): InstanceType<typeof TextDecoder> {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le");
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be");
  }
  return new TextDecoder();
}

/**
 * Decodes UTF-8 or UTF-16 as it arrives, dropping a byte-order mark. Other bytes become U+FFFD,
 * which is harmless in a comment and refused in a number.
 */
export async function* decodeChunks(chunks: Chunks): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let head: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    head = head.length === 0 ? chunk : Uint8Array.from([...head, ...chunk]);
    if (head.length < 2) continue;
    decoder = decoderFor(head);
    yield decoder.decode(head, { stream: true });
  }
  yield decoder ? decoder.decode() : new TextDecoder().decode(head);
}

/** The whole text, refused as soon as it passes `maxLength` characters. */
export async function decodeText(chunks: Chunks, maxLength: number): Promise<string> {
  let text = "";
  for await (const part of decodeChunks(chunks)) {
    text += part;
    if (text.length > maxLength) {
      const limit = `${maxLength / 2 ** 20} MiB`;
      throw new PrimeproofError("limit", `Cannot read the input: it is over ${limit}`);
    }
  }
  return text;
}

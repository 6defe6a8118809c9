// The body of a batch reply: byte strings, each after its length as four big-endian bytes.

export const FRAMES_TYPE = "application/vnd.ball.frames";

const HEADER_BYTES = 4;

export function encodeFrames(frames: readonly Uint8Array[]): Buffer {
  const body = Buffer.allocUnsafe(
    frames.reduce((size, { length }) => size + HEADER_BYTES + length, 0),
  );
  let offset = 0;
  for (const frame of frames) {
    offset = body.writeUInt32BE(frame.length, offset);
    body.set(frame, offset);
    offset += frame.length;
  }
  return body;
}

/** Views into `body`; undefined when it is not whole frames, or more than `most` of them. */
export function decodeFrames(body: Uint8Array, most: number): Buffer[] | undefined {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const frames: Buffer[] = [];
  let offset = 0;
  while (offset + HEADER_BYTES <= bytes.length && frames.length < most) {
    const start = offset + HEADER_BYTES;
    offset = start + bytes.readUInt32BE(offset);
    frames.push(bytes.subarray(start, offset));
  }
  return offset === bytes.length ? frames : undefined;
}

/** Index files by package name; an empty one says that there is no such package. */
export type IndexFiles = Map<string, Uint8Array>;

/** The most listings that one reply holds. */
export const MOST_LISTINGS = 20_000;

export const encodeIndexFiles = (files: IndexFiles): Buffer =>
  encodeFrames([...files].flatMap(([name, file]) => [Buffer.from(name), file]));

export function decodeIndexFiles(body: Uint8Array): IndexFiles | undefined {
  const frames = decodeFrames(body, 2 * MOST_LISTINGS);
  if (!frames || frames.length % 2 !== 0) return undefined;
  const files: IndexFiles = new Map();
  for (let at = 0; at < frames.length; at += 2) {
    files.set(String(frames[at]), frames[at + 1] as Buffer);
  }
  return files;
}

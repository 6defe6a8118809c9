import {
  type DescMessage,
  fromBinary,
  type JsonObject,
  type JsonValue,
  type MessageShape,
} from "@bufbuild/protobuf";
import { unusual, USUAL_DEPTH } from "./unusual.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads the wire format. Tags are single bytes, since every Ball field number is below 16. */
export class Reader {
  position = 0;
  private depth = 0;
  private readonly buffer: Buffer;
  /** Slicing this is much quicker than decoding each short ASCII string. */
  private readonly latin1: string;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.latin1 = this.buffer.toString("latin1");
  }

  byte(): number {
    return this.buffer[this.position++] ?? unusual();
  }

  /** Reads a length, and gives the position where that many bytes end. */
  end(): number {
    const length = this.smallNumber();
    return this.position + length <= this.buffer.length ? this.position + length : unusual();
  }

  enter(): void {
    if (++this.depth > USUAL_DEPTH) unusual();
  }

  leave(end: number): void {
    this.depth--;
    if (this.position !== end) unusual();
  }

  smallNumber(): number {
    let value = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    return unusual();
  }

  bool(): boolean {
    return this.smallNumber() !== 0;
  }

  int64(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return BigInt.asIntN(64, value);
    }
    return unusual();
  }

  double(): number {
    return this.buffer.readDoubleLE((this.position += 8) - 8);
  }

  bytes(): Uint8Array {
    const end = this.end();
    const { buffer, byteOffset } = this.buffer;
    const bytes = new Uint8Array(buffer, byteOffset + this.position, end - this.position);
    this.position = end;
    return bytes;
  }

  string(): string {
    const end = this.end();
    const { buffer, position: start } = this;
    this.position = end;
    for (let at = start; at < end; at++) {
      if ((buffer[at] as number) >= 0x80) return UTF8.decode(buffer.subarray(start, end));
    }
    return this.latin1.slice(start, end);
  }

  delegate<Schema extends DescMessage>(schema: Schema): MessageShape<Schema> {
    return fromBinary(schema, this.bytes(), { readUnknownFields: false });
  }

  struct(): JsonObject {
    const end = this.end();
    const struct: JsonObject = {};
    this.enter();
    while (this.position < end) {
      const entryEnd = this.endOfField(0x0a);
      const key = this.byte() === 0x0a ? this.string() : unusual();
      if (key === "__proto__") unusual();
      struct[key] = this.value(this.endOfField(0x12));
      if (this.position !== entryEnd) unusual();
    }
    this.leave(end);
    return struct;
  }

  private value(end: number): JsonValue {
    this.enter();
    const value = this.valueAfter(this.byte());
    this.leave(end);
    return value;
  }

  private valueAfter(tag: number): JsonValue {
    switch (tag) {
      case 0x08:
        return this.byte() === 0 ? null : unusual();
      case 0x11:
        return this.double();
      case 0x1a:
        return this.string();
      case 0x20:
        return this.bool();
      case 0x2a:
        return this.struct();
      case 0x32: {
        const [end, items] = [this.end(), [] as JsonValue[]];
        while (this.position < end) items.push(this.value(this.endOfField(0x0a)));
        return this.position === end ? items : unusual();
      }
      default:
        return unusual();
    }
  }

  private endOfField(tag: number): number {
    return this.byte() === tag ? this.end() : unusual();
  }
}

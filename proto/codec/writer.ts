import {
  type DescMessage,
  type JsonObject,
  type JsonValue,
  type MessageShape,
  toBinary,
} from "@bufbuild/protobuf";

/** Writes the wire format from the end to the start, so that each length is known when it is due. */
export class Writer {
  /** How many bytes have been written. */
  size = 0;
  private buffer = Buffer.allocUnsafe(4096);

  finish(): Uint8Array {
    return new Uint8Array(this.buffer.subarray(this.buffer.length - this.size));
  }

  /** Ends a field whose content is all that was written since `size` was `start`. */
  delimit(tag: number, start: number): void {
    this.smallNumber(tag, this.size - start);
  }

  smallNumber(tag: number, value: number): void {
    if (value < 0 || value >= 0x4000) return this.int64(tag, BigInt(value));
    const isShort = value < 0x80;
    const at = this.reserve(isShort ? 2 : 3);
    this.buffer[at] = tag;
    this.buffer[at + 1] = isShort ? value : value | 0x80;
    if (!isShort) this.buffer[at + 2] = value >> 7;
  }

  bool(tag: number, value: boolean): void {
    this.smallNumber(tag, value ? 1 : 0);
  }

  int64(tag: number, value: bigint): void {
    const bytes = [tag];
    let rest = BigInt.asUintN(64, value);
    for (; rest >= 0x80n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
    bytes.push(Number(rest));
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
  }

  double(tag: number, value: number): void {
    const at = this.reserve(9);
    this.buffer[at] = tag;
    this.buffer.writeDoubleLE(value, at + 1);
  }

  bytes(tag: number, value: Uint8Array): void {
    const at = this.reserve(value.length);
    this.buffer.set(value, at);
    this.smallNumber(tag, value.length);
  }

  string(tag: number, value: string): void {
    const at = this.reserve(value.length);
    for (let index = 0; index < value.length; index++) {
      const unit = value.charCodeAt(index);
      if (unit >= 0x80) {
        this.size -= value.length;
        return this.bytes(tag, Buffer.from(value));
      }
      this.buffer[at + index] = unit;
    }
    this.smallNumber(tag, value.length);
  }

  delegate<Schema extends DescMessage>(
    tag: number,
    message: MessageShape<Schema>,
    schema: Schema,
  ): void {
    this.bytes(tag, toBinary(schema, message));
  }

  struct(tag: number, struct: JsonObject): void {
    const start = this.size;
    for (const key of Object.keys(struct).reverse()) {
      const entryStart = this.size;
      this.value(0x12, struct[key] ?? null);
      this.string(0x0a, key);
      this.delimit(0x0a, entryStart);
    }
    this.delimit(tag, start);
  }

  private value(tag: number, value: JsonValue): void {
    const start = this.size;
    if (value === null) this.smallNumber(0x08, 0);
    else if (typeof value === "number") this.double(0x11, value);
    else if (typeof value === "string") this.string(0x1a, value);
    else if (typeof value === "boolean") this.bool(0x20, value);
    else if (!Array.isArray(value)) this.struct(0x2a, value);
    else {
      for (const item of value.toReversed()) this.value(0x0a, item);
      this.delimit(0x32, start);
    }
    this.delimit(tag, start);
  }

  /** Gives the index of that many bytes in front of those written. It may replace the buffer. */
  private reserve(length: number): number {
    if (this.size + length > this.buffer.length) {
      const larger = Buffer.allocUnsafe(2 * (this.size + length));
      this.buffer.copy(larger, larger.length - this.size, this.buffer.length - this.size);
      this.buffer = larger;
    }
    this.size += length;
    return this.buffer.length - this.size;
  }
}

import { randomUUID } from "node:crypto";

export interface FormPart {
  readonly name: string;
  readonly value: string | Uint8Array;
  /** Makes the part a file. */
  readonly filename?: string;
}

/** A multipart/form-data body and its header. Unlike FormData, it leaves line ends as they are. */
export function multipart(parts: readonly FormPart[]): {
  headers: { "content-type": string };
  body: Buffer;
} {
  const boundary = `ball-${randomUUID()}`;
  const quoted = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const chunks = parts.flatMap(({ name, value, filename }) => {
    const file =
      filename === undefined
        ? ""
        : `; filename=${quoted(filename)}\r\nContent-Type: application/octet-stream`;
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}`;
    return [`${head}\r\n\r\n`, value, "\r\n"];
  });
  return {
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
    body: Buffer.concat([...chunks, `--${boundary}--\r\n`].map((chunk) => Buffer.from(chunk))),
  };
}

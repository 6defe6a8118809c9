// Where a Maven repository keeps the files of a release.
import { hash } from "node:crypto";
import type { OutputFile } from "../../support/file-tree.ts";
import { mavenCoordinates } from "../targets/java/metadata.ts";

export function artifactFolder(name: string): string {
  const { groupId, artifactId } = mavenCoordinates(name);
  return `${groupId.replaceAll(".", "/")}/${artifactId}`;
}

export const withChecksums = (file: OutputFile): OutputFile[] => [
  file,
  ...["sha1", "md5"].map((algorithm) => ({
    path: `${file.path}.${algorithm}`,
    content: hash(algorithm, file.content),
  })),
];

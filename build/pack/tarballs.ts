import { inFolder } from "../../support/file-tree.ts";
import { withoutBuild } from "../targets/versions.ts";
import { tarballOf } from "./archives.ts";
import type { Packer } from "./packer.ts";

export const packNpm: Packer = ({ name, version, files }) => [
  {
    path: `${name.replace("@", "").replace("/", "-")}-${withoutBuild(version)}.tgz`,
    content: tarballOf(inFolder("package", files)),
  },
];

// Without `.pub`, the name would be that of Python's source archive.
export const packPub: Packer = ({ name, version, files }) => [
  { path: `${name}-${version}.pub.tar.gz`, content: tarballOf(files) },
];

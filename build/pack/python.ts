import { hash } from "node:crypto";
import { normalizePypiName } from "../../registry-adapters/pypi/name.ts";
import { bytesOf, inFolder, type OutputFile, under } from "../../support/file-tree.ts";
import { LICENSE_FILE } from "../targets/package-info.ts";
import { projectTable } from "../targets/python/metadata.ts";
import type { TargetPackage, TargetPlan } from "../targets/target.ts";
import { tarballOf, zipOf } from "./archives.ts";
import type { Packer } from "./packer.ts";

type Field = readonly [name: string, value: string];

const WHEEL_TAG = "py3-none-any";

export const packPython: Packer = (target) => {
  const stem = `${normalizePypiName(target.name).replaceAll("-", "_")}-${target.version}`;
  const metadata = `${headerLines(coreMetadata(target))}\n${target.info.readmeText ?? ""}`;
  const sources = [...target.files, { path: "PKG-INFO", content: metadata }];
  return [
    { path: `${stem}-${WHEEL_TAG}.whl`, content: wheel(target, `${stem}.dist-info`, metadata) },
    { path: `${stem}.tar.gz`, content: tarballOf(inFolder(stem, sources)) },
  ];
};

/** The headers of METADATA: what a build back end would make of our pyproject.toml. */
export function coreMetadata(plan: TargetPlan): Field[] {
  const project = projectTable(plan);
  const { license, authors = [], urls = {} } = project;
  const fields: Record<string, string | readonly string[] | undefined> = {
    "Metadata-Version": "2.4",
    Name: project.name,
    Version: project.version,
    Summary: project.description,
    "Project-URL": Object.entries(urls).map((labelAndUrl) => labelAndUrl.join(", ")),
    Author: authors.flatMap(({ name, email }) => (email ? [] : name)).join(", "),
    "Author-email": authors
      .flatMap(({ name, email }) => (email ? `${displayName(name)} <${email}>` : []))
      .join(", "),
    ...(typeof license === "object"
      ? { License: license.text }
      : { "License-Expression": license }),
    "License-File": plan.info.licenseText && LICENSE_FILE,
    Classifier: project.classifiers,
    "Requires-Python": project["requires-python"],
    "Requires-Dist": project.dependencies,
    "Description-Content-Type": project.readme && "text/markdown",
  };
  return Object.entries(fields).flatMap(([name, values]) =>
    [values || []].flat().map((value): Field => [name, value]),
  );
}

const displayName = (name: string) =>
  /[()<>[\]:;@\\,."]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;

const headerLines = (fields: readonly Field[]) =>
  fields.map(([name, value]) => `${name}: ${value}\n`).join("");

function wheel(target: TargetPackage, infoFolder: string, metadata: string): Uint8Array {
  const information: OutputFile[] = [
    { path: "METADATA", content: metadata },
    {
      path: "WHEEL",
      content: headerLines([
        ["Wheel-Version", "1.0"],
        ["Generator", "ball"],
        ["Root-Is-Purelib", "true"],
        ["Tag", WHEEL_TAG],
      ]),
    },
    ...inFolder(
      "licenses",
      target.files.filter(({ path }) => path === LICENSE_FILE),
    ),
    ...Object.entries(projectTable(target).scripts ?? {}).map(([command, entry]) => ({
      path: "entry_points.txt",
      content: `[console_scripts]\n${command} = ${entry}\n`,
    })),
  ];
  const files = [...under("src", target.files), ...inFolder(infoFolder, information)];
  const path = `${infoFolder}/RECORD`;
  return zipOf([...files, { path, content: `${files.map(recordRow).join("")}${path},,\n` }]);
}

function recordRow(file: OutputFile): string {
  const bytes = bytesOf(file);
  const digest = hash("sha256", bytes, "base64url");
  return `${file.path},sha256=${digest},${bytes.length}\n`;
}

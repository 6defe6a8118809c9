import { inFolder, type OutputFile, under } from "../../support/file-tree.ts";
import {
  JAVA_RELEASE,
  JAVA_RESOURCES,
  JDK,
  JDK_TOOL_OPTIONS,
  mainClassOf,
  mavenCoordinates,
} from "../targets/java/metadata.ts";
import { documentFiles } from "../targets/package-info.ts";
import type { TargetPackage } from "../targets/target.ts";
import { compileWith, type Workspace, writeSources } from "../targets/toolchain.ts";
import { zipOf } from "./archives.ts";
import type { Packer } from "./packer.ts";
import { filesMadeIn, withCopyOf } from "./workspace.ts";

const SOURCES = "src/main/java";
// A command line could not hold the names of many files.
const SOURCE_LIST = "sources.txt";
const MANIFEST_LINE_BYTES = 70;

export const packJava: Packer = (target, context) =>
  withCopyOf(target, context, async (workspace) => {
    const { groupId, artifactId } = mavenCoordinates(target.name);
    const stem = `${artifactId}-${target.version}`;
    const pom = target.files.filter(({ path }) => path === "pom.xml");
    const classes =
      Object.keys(target.dependencies).length > 0
        ? await classesByMaven(workspace, context.offline)
        : await runJdkTool("javac", [], target, workspace);
    const pages = await runJdkTool("javadoc", JAVADOC_OPTIONS, target, workspace);
    const contents = [
      ...classes,
      ...under(JAVA_RESOURCES, target.files),
      ...inFolder("META-INF", documentFiles(target.info)),
      ...inFolder(`META-INF/maven/${groupId}/${artifactId}`, pom),
    ];
    const attributes = {
      "Automatic-Module-Name": target.namespace,
      "Main-Class": mainClassOf(target),
    };
    return [
      { path: `${stem}.jar`, content: jarOf(contents, attributes) },
      { path: `${stem}-sources.jar`, content: jarOf(under(SOURCES, target.files)) },
      { path: `${stem}-javadoc.jar`, content: jarOf(pages) },
      ...pom.map(({ content }) => ({ path: `${stem}.pom`, content })),
    ];
  });

const JAVADOC_OPTIONS = ["-locale", "en", "-quiet", "-notimestamp", "-Xdoclint:none"];

/** Runs javac or javadoc over the sources, and gives the files that it made. */
async function runJdkTool(
  program: string,
  options: readonly string[],
  { files }: TargetPackage,
  workspace: Workspace,
): Promise<OutputFile[]> {
  const output = `target/${program}`;
  const sources = files.map(({ path }) => path).filter((path) => path.endsWith(".java"));
  await writeSources(workspace.folder, [{ path: SOURCE_LIST, content: sources.join("\n") }]);
  const common = ["--release", JAVA_RELEASE, "-encoding", "UTF-8", "-classpath", SOURCES];
  await compileWith(
    {
      program,
      arguments: [...JDK_TOOL_OPTIONS, ...options, ...common, "-d", output, `@${SOURCE_LIST}`],
      install: JDK,
    },
    workspace,
  );
  return filesMadeIn(workspace, output);
}

async function classesByMaven(workspace: Workspace, offline: boolean): Promise<OutputFile[]> {
  const goal = ["--batch-mode", "--quiet", ...(offline ? ["--offline"] : []), "compile"];
  // On Windows mvn is a script, which only the shell can start.
  const command =
    process.platform === "win32"
      ? { program: "cmd", arguments: ["/d", "/c", "mvn", ...goal] }
      : { program: "mvn", arguments: goal };
  await compileWith({ ...command, install: "Maven, which fetches host dependencies" }, workspace);
  const files = await filesMadeIn(workspace, "target/classes");
  return files.filter(({ path }) => path.endsWith(".class"));
}

// The `jar` tool would put the time of day into every entry.
function jarOf(
  files: readonly OutputFile[],
  attributes: Record<string, string | undefined> = {},
): Uint8Array {
  const lines = Object.entries({ "Manifest-Version": "1.0", ...attributes })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${folded(`${name}: ${value}`)}\r\n`);
  return zipOf([{ path: "META-INF/MANIFEST.MF", content: `${lines.join("")}\r\n` }, ...files]);
}

const folded = (line: string) =>
  line.replace(new RegExp(`.{${MANIFEST_LINE_BYTES}}(?=.)`, "g"), "$&\r\n ");

// Compiling with the .NET SDK's own C# compiler. MSBuild would take several times as long, and
// might want the network.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { BallError } from "../../../support/errors.ts";
import type { OutputFile } from "../../../support/file-tree.ts";
import { capture, type Command, compileWith, type Workspace, writeSources } from "../toolchain.ts";

const OLDEST_VERSION = 8;
export const DOTNET_SDK = `the .NET SDK, version ${OLDEST_VERSION} or later`;

// The assemblies that the runtime uses. Reading all of .NET's would slow the compiler down.
const ASSEMBLIES = `
  Collections Collections.Concurrent Console Diagnostics.StackTrace Linq Linq.Expressions Memory
  Private.CoreLib Runtime Runtime.Numerics Text.RegularExpressions`
  .trim()
  .split(/\s+/);

// The compiler ends long before profiling or a server's garbage collector could pay off.
const COMPILER_VARIABLES = {
  DOTNET_TieredPGO: "0",
  DOTNET_gcServer: "0",
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1",
};

const dotnet = (...parts: string[]): Command => ({
  program: "dotnet",
  arguments: parts,
  install: DOTNET_SDK,
});

/** The newest in a listing of lines such as `8.0.100 [/usr/share/dotnet/sdk]`, which dotnet sorts. */
async function newest(listing: string, prefix: string, workspace: Workspace) {
  const { stdout } = await capture(dotnet(listing), workspace);
  const line = stdout
    .split(/\r?\n/)
    .findLast((each) => each.startsWith(prefix) && each.endsWith("]"));
  const [, version = "0", folder = ""] = /(\d\S*) \[(.*)\]$/.exec(line ?? "") ?? [];
  if (Number.parseInt(version) >= OLDEST_VERSION) return { version, folder: join(folder, version) };
  throw new BallError("toolchain", `no recent .NET SDK was found: install ${DOTNET_SDK}`);
}

/**
 * Compiles the files into NAME.dll in the workspace, and gives the command that runs it.
 * `options` go to the compiler. The same files and options are taken from the cache.
 */
export async function compileAssembly(
  name: string,
  files: readonly OutputFile[],
  options: readonly string[],
  workspace: Workspace,
): Promise<Command> {
  const [sdk, runtime] = await Promise.all([
    newest("--list-sdks", "", workspace),
    newest("--list-runtimes", "Microsoft.NETCore.App ", workspace),
  ]);
  const lines = [
    `-nologo -nostdlib -optimize -langversion:12 -out:${name}.dll`,
    ...options,
    ...ASSEMBLIES.map((each) => `-reference:"${join(runtime.folder, `System.${each}.dll`)}"`),
    ...files.map(({ path }) => path),
  ];
  const runtimeOptions = {
    framework: { name: "Microsoft.NETCore.App", version: runtime.version },
    configProperties: { "System.Globalization.Invariant": true },
  };
  const path = `${name}.dll`;
  const key = JSON.stringify(["C# assembly", sdk.version, lines, files]);
  const cached = workspace.cache?.read(key);
  await writeSources(workspace.folder, [
    { path: `${name}.runtimeconfig.json`, content: JSON.stringify({ runtimeOptions }) },
    ...(cached
      ? [{ path, content: cached }]
      : [...files, { path: `${name}.rsp`, content: lines.join("\n") }]),
  ]);
  if (!cached) {
    const compiler = dotnet(
      "exec",
      join(sdk.folder, "Roslyn", "bincore", "csc.dll"),
      "-noconfig",
      `@${name}.rsp`,
    );
    await compileWith({ ...compiler, variables: COMPILER_VARIABLES }, workspace);
    workspace.cache?.write(key, await readFile(join(workspace.folder, path)));
  }
  return dotnet("exec", join(workspace.folder, path));
}

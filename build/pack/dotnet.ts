import { unzipSync } from "fflate";
import { bytesOf, type OutputFile } from "../../support/file-tree.ts";
import { projectFileName } from "../targets/csharp/metadata.ts";
import { DOTNET_SDK } from "../targets/csharp/sdk.ts";
import { compileWith } from "../targets/toolchain.ts";
import { zipOf } from "./archives.ts";
import type { Packer } from "./packer.ts";
import { filesMadeIn, withCopyOf } from "./workspace.ts";

const OUTPUT = "bin/packed";

export const packNuGet: Packer = (target, context) =>
  withCopyOf(target, context, async (workspace) => {
    const mayDownload = Object.keys(target.dependencies).length > 0 && !context.offline;
    await compileWith(
      {
        program: "dotnet",
        arguments: [
          ...["pack", projectFileName(target), "--configuration", "Release", "--output", OUTPUT],
          ...["--nologo", "--verbosity", "quiet", "--disable-build-servers"],
          ...(mayDownload ? [] : ["--source", "."]),
        ],
        // MSBuild reads variables as properties, with no list syntax to escape a path from.
        variables: {
          RestoreRootConfigDirectory: context.projectFolder,
          PathMap: `${workspace.folder}=/src`,
          NuGetAudit: "false",
          ImportDirectoryBuildProps: "false",
          ImportDirectoryBuildTargets: "false",
          DOTNET_CLI_TELEMETRY_OPTOUT: "1",
          DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "true",
        },
        install: DOTNET_SDK,
      },
      workspace,
    );
    return (await filesMadeIn(workspace, OUTPUT)).map(withFixedDates);
  });

function withFixedDates(nupkg: OutputFile): OutputFile {
  const entries = Object.entries(unzipSync(bytesOf(nupkg)));
  return { ...nupkg, content: zipOf(entries.map(([path, content]) => ({ path, content }))) };
}

import { documentFiles, LICENSE_FILE, MODULE_FILE, README_FILE } from "../package-info.ts";
import { checkedName, isDeviceName, type NameRule, pascalIdentifier } from "../package-names.ts";
import { unlessEmpty } from "../serialize.ts";
import type { Target, TargetPlan } from "../target.ts";
import { toNuGetVersion } from "../versions.ts";
import { CSHARP_KEYWORDS } from "./reserved-words.ts";

const MODULE_PATH = `ball/${MODULE_FILE}`;
const SDK_VERSION = "$(BundledNETCoreAppTargetFrameworkVersion)";

const PACKAGE_ID: NameRule = {
  description: "at most 100 letters, digits and underscores, in parts joined by dots or hyphens",
  allows: (name) => /^\w+([.-]\w+)*$/.test(name) && name.length <= 100,
};

const NAMESPACE: NameRule = {
  description: "C# identifiers joined by dots, none a keyword",
  allows: (name) =>
    name.split(".").every((part) => /^[a-z_]\w*$/i.test(part) && !CSHARP_KEYWORDS.has(part)),
};

export const csharp: Target = {
  names(packageName, settings) {
    const name =
      checkedName("csharp.name", settings.name, PACKAGE_ID) ??
      dottedName(packageName).slice(0, 100).replace(/\.$/, "");
    const namespace =
      checkedName("csharp.namespace", settings.namespace, NAMESPACE) ?? dottedName(name);
    return { name, namespace };
  },
  version: toNuGetVersion,
  modulePath: () => MODULE_PATH,
  projectFile: (plan) => ({
    path: projectFileName(plan),
    format: "xml",
    value: { Project: project(plan) },
  }),
};

export const projectFileName = ({ name }: TargetPlan): string => `${name}.csproj`;

// A namespace or assembly named like the platform's own would hide it.
const dottedName = (name: string) =>
  name
    .split(".")
    .map(pascalIdentifier)
    .map((part) =>
      /^(System|Microsoft|Mscorlib|Netstandard)$/i.test(part) || isDeviceName(part)
        ? `${part}Package`
        : part,
    )
    .join(".");

/** MSBuild expands `$(…)`, `@(…)` and `%(…)`, decodes `%41`, and splits text at semicolons. */
const escaped = (text: string | undefined) =>
  text?.replace(
    /[$@](?=\()|%(?=\(|[\da-f]{2})|;/gi,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );

function project({ name, namespace, version, dependencies, info }: TargetPlan) {
  const packed = [MODULE_PATH, ...documentFiles(info).map(({ path }) => path)];
  const references = Object.entries(dependencies).map(([each, range]) => ({
    "@Include": checkedName("csharp.dependencies", each, PACKAGE_ID),
    "@Version": escaped(range) || "*",
  }));
  return {
    "@Sdk": "Microsoft.NET.Sdk",
    PropertyGroup: [
      {
        TargetFramework: "net8.0",
        OutputType: info.isProgram ? "Exe" : undefined,
        AssemblyName: name,
        RootNamespace: namespace,
        GenerateDocumentationFile: true,
        LangVersion: 12,
        // A program starts sooner, and runs where the ICU libraries are missing.
        InvariantGlobalization: info.isProgram || undefined,
        PackageId: name,
        Version: version,
        Description: escaped(info.description),
        Authors: escaped(info.authors.map((author) => author.name).join(", ") || undefined),
        PackageLicenseExpression: info.spdxLicense,
        PackageLicenseFile: info.licenseText && !info.spdxLicense ? LICENSE_FILE : undefined,
        PackageReadmeFile: info.readmeText && README_FILE,
        RepositoryUrl: escaped(info.repository),
      },
      // A later SDK would have to download what it needs to build for net8.0.
      {
        "@Condition": `$([MSBuild]::VersionGreaterThan('${SDK_VERSION}', '8.0'))`,
        TargetFramework: `net${SDK_VERSION}`,
      },
    ],
    ItemGroup: {
      None: packed.map((path) => ({
        "@Update": path,
        "@Pack": true,
        "@PackagePath": path === MODULE_PATH ? path : "/",
      })),
      PackageReference: unlessEmpty(references),
    },
  };
}

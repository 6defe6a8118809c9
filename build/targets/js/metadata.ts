import validatePackageName from "validate-npm-package-name";
import { MODULE_FILE } from "../package-info.ts";
import { checkedName, kebabCase, type NameRule } from "../package-names.ts";
import { unlessEmpty } from "../serialize.ts";
import type { Target, TargetPlan } from "../target.ts";

const MAX_NAME_LENGTH = 214;

const NPM_NAME: NameRule = {
  description: "a lower-case npm name, such as geometry or @acme/geometry, and no module of Node",
  allows: (name) => validatePackageName(name).validForNewPackages,
};

export const js: Target = {
  names(packageName, settings) {
    const name = checkedName("js.name", settings.name, NPM_NAME) ?? derivedName(packageName);
    return { name, namespace: name };
  },
  version: (version) => version,
  modulePath: () => MODULE_FILE,
  projectFile: (plan) => ({ path: "package.json", format: "json", value: packageJson(plan) }),
};

function derivedName(packageName: string): string {
  if (NPM_NAME.allows(packageName)) return packageName;
  const name = kebabCase(packageName).slice(0, MAX_NAME_LENGTH);
  return NPM_NAME.allows(name) ? name : `${name}-lib`;
}

export function packageJson({ name, version, dependencies, info }: TargetPlan) {
  const [author, ...contributors] = info.authors;
  return {
    name,
    version,
    description: info.description,
    license: info.license,
    author,
    contributors: unlessEmpty(contributors),
    repository: info.repository && { type: "git", url: info.repository },
    type: "module",
    main: "./index.js",
    types: "./index.d.ts",
    exports: {
      ".": { types: "./index.d.ts", default: "./index.js" },
      [`./${MODULE_FILE}`]: `./${MODULE_FILE}`,
      "./package.json": "./package.json",
    },
    bin: info.isProgram ? { [name.replace(/^@.*\//, "")]: "main.js" } : undefined,
    files: ["*.js", "*.d.ts", "runtime", MODULE_FILE],
    dependencies: unlessEmpty(dependencies),
    ball: info.hint,
  };
}

import { BallError } from "../../../support/errors.ts";
import { MODULE_FILE, onOneLine, README_FILE } from "../package-info.ts";
import { checkedName, kebabCase, type NameRule, snakeIdentifier } from "../package-names.ts";
import { unlessEmpty } from "../serialize.ts";
import type { Target, TargetPlan } from "../target.ts";
import { toPep440 } from "../versions.ts";
import { PYTHON_KEYWORDS, PYTHON_STANDARD_MODULES } from "./reserved-words.ts";

const isReserved = (word: string) => PYTHON_KEYWORDS.has(word) || PYTHON_STANDARD_MODULES.has(word);

const PROJECT_NAME: NameRule = {
  description: "ASCII letters, digits, dots, hyphens and underscores, with none of those at an end",
  allows: (name) => /^[a-z\d]([\w.-]*[a-z\d])?$/i.test(name),
};

const MODULE_NAME: NameRule = {
  description: "a Python identifier that is neither a keyword nor a standard module",
  allows: (name) => /^[a-z_]\w*$/i.test(name) && !isReserved(name),
};

const REQUIREMENT_NAME: NameRule = {
  description: "a PyPI name, such as requests or requests[socks]",
  allows: (name) => PROJECT_NAME.allows(name.replace(/\[[\w.,\s-]+\]$/, "")),
};

const SPECIFIER = /^\s*(===?|~=|!=|[<>]=?)\s*[\w.*+!-]+\s*$/;

export const python: Target = {
  names: (packageName, settings) => ({
    name: checkedName("python.name", settings.name, PROJECT_NAME) ?? derivedName(packageName),
    namespace:
      checkedName("python.module", settings.module, MODULE_NAME) ??
      snakeIdentifier(packageName, isReserved),
  }),
  version: toPep440,
  modulePath: ({ namespace }) => `src/${namespace}/${MODULE_FILE}`,
  projectFile: (plan) => ({
    path: "pyproject.toml",
    format: "toml",
    value: {
      "build-system": { requires: ["hatchling"], "build-backend": "hatchling.build" },
      project: projectTable(plan),
      tool: {
        hatch: {
          build: {
            // The .gitignore of the project above lists this very folder.
            "ignore-vcs": true,
            targets: {
              wheel: { packages: [`src/${plan.namespace}`] },
              sdist: { include: [`/src/${plan.namespace}`] },
            },
          },
        },
      },
    },
  }),
};

// PyPI refuses the names of standard modules.
function derivedName(packageName: string): string {
  const name = PROJECT_NAME.allows(packageName) ? packageName : kebabCase(packageName);
  return PYTHON_STANDARD_MODULES.has(name.toLowerCase()) ? `${name}-lib` : name;
}

export function projectTable({ name, namespace, version, dependencies, info }: TargetPlan) {
  const license = info.license && onOneLine(info.license);
  return {
    name,
    version,
    description: info.description && onOneLine(info.description),
    readme: info.readmeText && README_FILE,
    "requires-python": ">=3.10",
    license: license && (info.spdxLicense ? license : { text: license }),
    authors: unlessEmpty(info.authors),
    classifiers: ["Programming Language :: Python :: 3", "Typing :: Typed"],
    dependencies: Object.entries(dependencies).map(([each, range]) => requirement(each, range)),
    urls: info.repository === undefined ? undefined : { Repository: onOneLine(info.repository) },
    scripts: info.isProgram ? { [name]: `${namespace}.__main__:main` } : undefined,
  };
}

function requirement(name: string, range: string): string {
  checkedName("python.dependencies", name, REQUIREMENT_NAME);
  const [versions = "", ...marker] = onOneLine(range).split(";");
  const specifiers = versions.trim().replace(/^\*$/, "").replace(/^\d/, "==$&");
  if (specifiers === "" || specifiers.split(",").every((each) => SPECIFIER.test(each))) {
    return [name + specifiers, ...marker].join(";");
  }
  throw new BallError(
    "invalid-manifest",
    `targets.python.dependencies gives ${name} the range "${range}", which Python cannot read`,
    { hint: 'write it as pip does, such as ">=2.1,<3"' },
  );
}

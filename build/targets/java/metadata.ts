import { documentFiles, MODULE_FILE } from "../package-info.ts";
import { checkedName, kebabCase, type NameRule, snakeIdentifier } from "../package-names.ts";
import { unlessEmpty } from "../serialize.ts";
import type { Target, TargetPlan } from "../target.ts";
import { toMavenVersion } from "../versions.ts";
import { JAVA_KEYWORDS } from "./reserved-words.ts";

export const JAVA_RELEASE = "17";
export const JDK = `a JDK, version ${JAVA_RELEASE} or later`;
/** javac ends before an optimising JIT or a concurrent collector pays off, and recurses deeply. */
export const JDK_TOOL_OPTIONS = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Xss64m"];
export const JAVA_RESOURCES = "src/main/resources";

// Properties of the pom, so that `mvn -Dmaven-jar-plugin.version=…` can choose another.
const PLUGIN_VERSIONS = {
  "maven-compiler-plugin": "3.10.1",
  "maven-jar-plugin": "3.3.0",
  "maven-resources-plugin": "3.3.0",
  "maven-surefire-plugin": "2.22.3",
};

const MAVEN_ID: NameRule = {
  description: "ASCII letters, digits, hyphens and underscores, in parts joined by dots",
  allows: (name) => /^\w[\w-]*(\.[\w-]+)*$/.test(name),
};

const COORDINATES: NameRule = {
  description: "a group and an artifact, such as com.google.guava:guava",
  allows: (name) => name.split(":").length === 2 && name.split(":").every(MAVEN_ID.allows),
};

const PACKAGE_NAME: NameRule = {
  description: "Java identifiers joined by dots, none a keyword and the first not `java`",
  allows: (name) =>
    name.split(".").every((part, index) => /^[a-z_]\w*$/i.test(part) && !isReserved(part, index)),
};

// The JVM refuses to load classes under `java.`.
const isReserved = (part: string, index: number) =>
  JAVA_KEYWORDS.has(part) || (index === 0 && part === "java");

export const java: Target = {
  names(packageName, settings) {
    const group = checkedName("java.group", settings.group, MAVEN_ID);
    const namespace =
      checkedName("java.package", settings.package, PACKAGE_NAME) ??
      [...(group?.split(".") ?? []), packageName]
        .map((part, index) => snakeIdentifier(part, (word) => isReserved(word, index)))
        .join(".");
    const artifact =
      checkedName("java.artifact", settings.artifact, MAVEN_ID) ??
      (MAVEN_ID.allows(packageName) ? packageName : kebabCase(packageName));
    return { name: `${group ?? namespace.replace(/\.\w+$/, "")}:${artifact}`, namespace };
  },
  version: toMavenVersion,
  modulePath: () => `${JAVA_RESOURCES}/META-INF/ball/${MODULE_FILE}`,
  projectFile: (plan) => ({ path: "pom.xml", format: "xml", value: { project: pom(plan) } }),
};

export function mavenCoordinates(name: string): { groupId: string; artifactId: string } {
  const [groupId = "", artifactId = ""] = name.split(":");
  return { groupId, artifactId };
}

export const mainClassOf = ({ namespace, info }: TargetPlan): string | undefined =>
  info.isProgram ? `${namespace}.Main` : undefined;

function pom(plan: TargetPlan) {
  const { name, version, info } = plan;
  const { license, spdxLicense, repository } = info;
  // Maven fails on a description that seems to refer to itself, and has no escape but a property.
  const description = info.description?.replace(
    /\$(?=\{(project\.|pom\.)?description\})/g,
    "${dollar}",
  );
  const licenseUrl = /^[\w.-]+$/.test(spdxLicense ?? "")
    ? `https://spdx.org/licenses/${spdxLicense}.html`
    : repository;
  const dependencies = Object.entries(plan.dependencies).map(([each, range]) => ({
    ...mavenCoordinates(checkedName("java.dependencies", each, COORDINATES)),
    version: ["", "*"].includes(range) ? "[0,)" : range,
  }));
  return {
    "@xmlns": "http://maven.apache.org/POM/4.0.0",
    modelVersion: "4.0.0",
    ...mavenCoordinates(name),
    version,
    packaging: "jar",
    name: info.name,
    description,
    url: repository,
    licenses: license && { license: { name: license, url: licenseUrl } },
    developers: unlessEmpty(info.authors) && { developer: info.authors },
    scm: repository && { url: repository, connection: `scm:git:${repository}` },
    properties: {
      "maven.compiler.release": JAVA_RELEASE,
      "project.build.sourceEncoding": "UTF-8",
      "project.build.outputTimestamp": "2000-01-01T00:00:00Z",
      ...Object.fromEntries(
        Object.entries(PLUGIN_VERSIONS).map(([plugin, each]) => [`${plugin}.version`, each]),
      ),
      dollar: description === info.description ? undefined : "$",
    },
    dependencies: unlessEmpty(dependencies) && { dependency: dependencies },
    build: buildSection(plan),
  };
}

function buildSection(plan: TargetPlan) {
  const documents = documentFiles(plan.info).map(({ path }) => path);
  const mainClass = mainClassOf(plan);
  const plugins = Object.keys(PLUGIN_VERSIONS).map((artifactId) => ({
    artifactId,
    version: `\${${artifactId}.version}`,
    configuration:
      artifactId === "maven-jar-plugin" && mainClass
        ? { archive: { manifest: { mainClass } } }
        : undefined,
  }));
  return {
    resources: unlessEmpty(documents) && {
      resource: [
        { directory: JAVA_RESOURCES },
        { directory: ".", targetPath: "META-INF", includes: { include: documents } },
      ],
    },
    plugins: { plugin: plugins },
  };
}

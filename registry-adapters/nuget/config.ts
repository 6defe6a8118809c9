// NuGet's package sources and their logins, from every NuGet.Config that applies.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import { BallError } from "../../support/errors.ts";
import {
  addressInBallConfig,
  type ConfigOptions,
  foldersUpward,
  userConfigFolder,
} from "../config-files.ts";
import { parseHttpUrl } from "../http/address.ts";
import {
  basicCredential,
  type Credential,
  type Endpoint,
  endpointAt,
} from "../http/credentials.ts";
import { elementsAt, readXmlIfPresent, type XmlElement } from "../xml.ts";

interface Source {
  /** Absent for an address that no NuGet.Config names. */
  readonly name?: string;
  readonly url: string;
}

interface Entry {
  readonly element: XmlElement;
  readonly file: string;
}

/** The service indexes to ask for a package, in order. */
export async function findNugetFeeds(
  options: ConfigOptions,
  id: string,
  registryUrl?: string,
): Promise<Endpoint[]> {
  const config = new NugetConfig(options);
  const chosen = registryUrl ?? (await addressInBallConfig("nuget", options));
  if (chosen !== undefined) return [config.endpoint(chosen)];
  const sources = config.sourcesFor(id);
  if (sources.length > 0) return sources.map(({ url }) => config.endpoint(url));
  throw new BallError("configuration", `no NuGet.Config names an http or https source for ${id}`, {
    hint: "run `dotnet nuget add source URL`, or set BALL_NUGET_REGISTRY to a feed's index.json",
  });
}

class NugetConfig {
  private readonly environment: Environment;
  /** Weakest first. */
  private readonly files: Entry[];

  constructor({ environment, projectFolder }: ConfigOptions) {
    const { userHome, variables } = environment;
    this.environment = environment;
    const nearestFirst = [
      ...foldersUpward(projectFolder),
      join(userHome, ".nuget", "NuGet"),
      join(userConfigFolder(environment), "NuGet"),
    ];
    const machineFolder =
      variables["ProgramFiles(x86)"] ?? variables.NUGET_COMMON_APPLICATION_DATA ?? "/etc/opt";
    const paths = [
      ...filesIn(join(machineFolder, "NuGet", "Config"), /\.config$/i),
      ...nearestFirst.reverse().flatMap((folder) => filesIn(folder, /^nuget\.config$/i)),
    ];
    this.files = paths.flatMap((file) => {
      const element = readXmlIfPresent(file);
      return element ? { element, file } : [];
    });
  }

  /** The enabled sources that may serve a package, nearest file first. */
  sourcesFor(id: string): Source[] {
    const disabled = this.section("disabledPackageSources");
    const isDisabled = (key: string) =>
      disabled.get(key)?.element.attributes.value?.toLowerCase() === "true";
    const mapped = this.mappedSources(id);
    return this.sources().filter(({ name = "", url }) => {
      const key = name.toLowerCase();
      return /^https?:/i.test(url) && !isDisabled(key) && (mapped?.includes(key) ?? true);
    });
  }

  /** An address, with the login of the source that has it. */
  endpoint(address: string): Endpoint {
    const { origin, href } = parseHttpUrl(address);
    const name = this.sources().find(({ url }) => URL.parse(url)?.href === href)?.name;
    return endpointAt(address, {
      hint:
        name === undefined
          ? "add the feed with `dotnet nuget add source URL --username USER --password TOKEN --store-password-in-clear-text`"
          : `set NuGetPackageSourceCredentials_${name} to "Username=USER;Password=TOKEN", or add packageSourceCredentials to NuGet.Config`,
      credentialFor: (target) =>
        target.origin === origin && name !== undefined ? this.credential(name) : undefined,
    });
  }

  private sources(): Source[] {
    const nearness = ({ file }: Entry) => this.files.findIndex((each) => each.file === file);
    return [...this.section("packageSources").values()]
      .sort((a, b) => nearness(b) - nearness(a))
      .map(({ element }) => ({ name: element.attributes.key, url: this.valueOf(element) }));
  }

  /** The sources whose pattern fits best. Undefined when no mapping is in force. */
  private mappedSources(id: string): string[] | undefined {
    const fitOf = (pattern: string) => {
      if (!pattern.endsWith("*")) return pattern === id.toLowerCase() ? Infinity : 0;
      return id.toLowerCase().startsWith(pattern.slice(0, -1)) ? pattern.length : 0;
    };
    const fits = [...this.section("packageSourceMapping")].flatMap(([key, { element }]) =>
      elementsAt(element, "package").map(({ attributes }) => ({
        key,
        fit: fitOf(attributes.pattern?.toLowerCase() ?? ""),
      })),
    );
    const best = Math.max(1, ...fits.map(({ fit }) => fit));
    return fits.length === 0
      ? undefined
      : fits.filter(({ fit }) => fit === best).map(({ key }) => key);
  }

  private credential(name: string): Credential | undefined {
    const variable = `NuGetPackageSourceCredentials_${name}`;
    const written = this.environment.variables[variable] ?? "";
    const [, user, password] =
      /^\s*Username=(.*?);\s*Password=(.*?)(?:;\s*ValidAuthenticationTypes=.*)?$/i.exec(written) ??
      [];
    if (user !== undefined && password !== undefined) {
      return basicCredential(user, password, `the login in ${variable}`);
    }

    const entry = this.section("packageSourceCredentials").get(name.toLowerCase());
    if (!entry) return undefined;
    const field = (key: string) =>
      this.valueOf(entry.element.children.find((child) => keyOf(child) === key));
    const source = `the login for "${name}" in ${entry.file}`;
    if (field("password") && !field("cleartextpassword")) {
      throw new BallError("credentials", `${source} is encrypted, which ball cannot read`, {
        hint: `set ${variable} to "Username=USER;Password=TOKEN"`,
      });
    }
    return basicCredential(field("username"), field("cleartextpassword"), source);
  }

  /** A section's entries by lower-case key. Nearer files win, and `<clear/>` drops all before it. */
  private section(name: string): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const { element: root, file } of this.files) {
      for (const element of elementsAt(root, name).flatMap(({ children }) => children)) {
        if (element.name === "clear") entries.clear();
        else if (element.name === "remove") entries.delete(keyOf(element));
        else entries.set(keyOf(element), { element, file });
      }
    }
    return entries;
  }

  private valueOf(element: XmlElement | undefined): string {
    return (element?.attributes.value ?? "").replace(
      /%(\w+)%/g,
      (written, name: string) => this.environment.variables[name] ?? written,
    );
  }
}

/** Credentials are keyed by their element's name, in which a space is `_x0020_`. */
const keyOf = ({ name, attributes }: XmlElement) =>
  (
    attributes.key ??
    name.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    )
  ).toLowerCase();

function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  } catch {
    // Most of these folders do not exist, and a parent need not be readable.
    return [];
  }
}

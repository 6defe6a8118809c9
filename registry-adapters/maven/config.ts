// Maven's repositories, mirrors and logins, from settings.xml.
import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import { BallError } from "../../support/errors.ts";
import { addressInBallConfig, type ConfigOptions } from "../config-files.ts";
import { isLoopback, parseHttpUrl } from "../http/address.ts";
import {
  basicCredential,
  type Credential,
  type Endpoint,
  endpointAt,
} from "../http/credentials.ts";
import { elementsAt, readXmlIfPresent, textAt, type XmlElement } from "../xml.ts";

export interface MavenRepository {
  readonly id: string;
  readonly url: string;
}

export const MAVEN_CENTRAL: MavenRepository = {
  id: "central",
  url: "https://repo.maven.apache.org/maven2",
};

/** The id of the `<server>` that logs in to a repository which only ball's configuration names. */
const OWN_SERVER_ID = "ball";

/** The repositories to ask, in order. */
export async function findMavenRepositories(
  options: ConfigOptions,
  registryUrl?: string,
): Promise<Endpoint[]> {
  const settings = new MavenSettings(options.environment);
  const configured = await addressInBallConfig("maven", options);
  const chosen = registryUrl ?? configured;
  if (chosen === undefined) return settings.repositories().map((each) => settings.endpoint(each));
  const ownId = chosen === configured ? OWN_SERVER_ID : undefined;
  return [settings.endpoint({ id: settings.idOf(chosen) ?? ownId, url: chosen })];
}

/** The user's settings over those of the Maven installation. */
export class MavenSettings {
  private readonly userFile: string;
  private readonly files: { path: string; root: XmlElement | undefined }[];

  constructor(private readonly environment: Environment) {
    const installation = environment.variables.MAVEN_HOME || environment.variables.M2_HOME;
    this.userFile = join(environment.userHome, ".m2", "settings.xml");
    const paths = [
      this.userFile,
      ...(installation ? [join(installation, "conf", "settings.xml")] : []),
    ];
    this.files = paths.map((path) => ({ path, root: readXmlIfPresent(path) }));
  }

  /** Those of the active profiles, then Maven Central, each replaced by its mirror. */
  repositories(): MavenRepository[] {
    const declared = this.declaredRepositories();
    const all = declared.some(({ id }) => id === MAVEN_CENTRAL.id)
      ? declared
      : [...declared, MAVEN_CENTRAL];
    const mirrored = all.flatMap((repository) => {
      const mirror = this.mirrorOf(repository);
      if (!mirror) return repository;
      return this.text(mirror, "blocked") === "true" ? [] : this.repositoryIn(mirror);
    });
    const unique = [...new Map(mirrored.map((each) => [each.url, each])).values()];
    // Folders are Maven's own business; with nothing else, the error names the one that is there.
    const remote = unique.filter(({ url }) => !url.startsWith("file:"));
    return remote.length > 0 ? remote : unique;
  }

  /** The id under which the settings know an address: logins are kept by id. */
  idOf(address: string): string | undefined {
    const bare = (url: string) => url.replace(/\/+$/, "");
    const mirrors = this.all("mirrors/mirror").map((mirror) => this.repositoryIn(mirror));
    return [...mirrors, ...this.declaredRepositories()].find(
      ({ url }) => bare(url) === bare(address),
    )?.id;
  }

  endpoint({ id, url }: { id: string | undefined; url: string }): Endpoint {
    const { origin } = parseHttpUrl(url);
    const server =
      id === undefined
        ? "a <repository> for it, and a <server> of the same id"
        : `a <server> with the id ${id}`;
    return endpointAt(url, {
      hint: `add ${server}, with a username and password, to ${this.userFile}`,
      credentialFor: (target) =>
        target.origin === origin && id !== undefined ? this.credential(id) : undefined,
    });
  }

  /** The login or headers of the `<server>` with this id. */
  credential(id: string): Credential | undefined {
    for (const { path, root } of this.files) {
      const server = elementsAt(root, "servers/server").find(
        (each) => this.text(each, "id") === id,
      );
      if (!server) continue;
      const source = `the server "${id}" in ${path}`;
      const [user, password] = [this.text(server, "username"), this.text(server, "password")];
      if (/(?<![\\$])\{[\w+/=]+\}/.test(password)) {
        throw new BallError(
          "credentials",
          `the password of ${source} is encrypted, which ball cannot read`,
          {
            hint: "write it as ${env.NAME}, and set that variable",
          },
        );
      }
      const custom = elementsAt(server, "configuration/httpHeaders/property").map(
        (header) => [this.text(header, "name").toLowerCase(), this.text(header, "value")] as const,
      );
      const login = user || password ? basicCredential(user, password, source).headers : {};
      return { headers: { ...login, ...Object.fromEntries(custom) }, source };
    }
    return undefined;
  }

  private declaredRepositories(): MavenRepository[] {
    const named = this.all("activeProfiles/activeProfile").map(({ text }) => text);
    const isActive = (profile: XmlElement) =>
      named.includes(this.text(profile, "id")) ||
      this.text(profile, "activation/activeByDefault") === "true";
    return this.all("profiles/profile")
      .filter(isActive)
      .flatMap((profile) => elementsAt(profile, "repositories/repository"))
      .map((repository) => this.repositoryIn(repository));
  }

  private mirrorOf(repository: MavenRepository): XmlElement | undefined {
    const mirrors = this.all("mirrors/mirror");
    return (
      mirrors.find((mirror) => this.text(mirror, "mirrorOf") === repository.id) ??
      mirrors.find((mirror) => isMirrored(repository, this.text(mirror, "mirrorOf")))
    );
  }

  private repositoryIn(element: XmlElement): MavenRepository {
    return { id: this.text(element, "id"), url: this.text(element, "url") };
  }

  private all(path: string): XmlElement[] {
    return this.files.flatMap(({ root }) => elementsAt(root, path));
  }

  private text(element: XmlElement, path: string): string {
    return (textAt(element, path) ?? "").replace(
      /\$\{env\.(\w+)\}/g,
      (written, name: string) => this.environment.variables[name] ?? written,
    );
  }
}

function isMirrored({ id, url }: MavenRepository, mirrorOf: string): boolean {
  const patterns = mirrorOf.split(",").map((pattern) => pattern.trim());
  const address = URL.parse(url);
  const isExternal = address !== null && address.protocol !== "file:" && !isLoopback(address);
  const matching = [id, "*"];
  if (isExternal) matching.push("external:*", `external:${address.protocol}*`);
  return !patterns.includes(`!${id}`) && patterns.some((pattern) => matching.includes(pattern));
}

import { isBallError } from "../../support/errors.ts";
import { memoizeByValue } from "../../support/memoize.ts";
import { decodeText } from "../../support/text.ts";
import type { AdapterOptions, RegistryAdapter, Release } from "../adapter.ts";
import { type Digests, verifyDigest } from "../archives/digest.ts";
import { readZip } from "../archives/zip.ts";
import type { Endpoint } from "../http/credentials.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchFile, fetchListing } from "../http/fetch.ts";
import type { HttpReply } from "../http/request.ts";
import { packageFiles } from "../package-files.ts";
import { mavenVersions } from "../versions/maven.ts";
import { elementsAt, parseXml, textAt, type XmlElement } from "../xml.ts";
import { findMavenRepositories } from "./config.ts";

interface MavenRelease extends Release {
  /** The artifact's folder in the repository that listed it. */
  readonly folder: Endpoint;
}

const CHECKSUM_FILES = ["sha512", "sha256", "sha1", "md5"] as const;

export function openAdapter(options: AdapterOptions): RegistryAdapter<MavenRelease> {
  const repositoriesAt = memoizeByValue((url: string | undefined) =>
    findMavenRepositories(options, url),
  );
  return {
    async list({ name, registryUrl }) {
      const [group = "", artifact] = name.split(":");
      // The first repository that knows a name owns it: no other can slip in a higher version.
      for (const { url, authority } of await repositoriesAt(registryUrl)) {
        const folder = { url: `${url}/${group.replaceAll(".", "/")}/${artifact}`, authority };
        const releases = versionsIn(await metadataIn(folder, options)).map((version) => ({
          version,
          folder,
        }));
        if (releases.length > 0) return { releases };
      }
      return undefined;
    },
    async download({ name }, { version, folder: { url, authority } }) {
      const folder = { url: `${url}/${version}`, authority };
      const stamp = version.endsWith("-SNAPSHOT")
        ? await snapshotStamp(folder, options)
        : undefined;
      const jar = { url: `${folder.url}/${name.split(":")[1]}-${stamp ?? version}.jar`, authority };
      const [archive, digests] = await Promise.all([
        fetchFile(options, jar),
        digestsOf(jar, options),
      ]);
      const subject = `maven:${name} ${version}`;
      verifyDigest(archive, digests, subject);
      return packageFiles(readZip(archive, subject), ["META-INF/ball/", ""]);
    },
  };
}

const metadataIn = ({ url, authority }: Endpoint, options: AdapterOptions) =>
  fetchListing(options, { url: `${url}/maven-metadata.xml`, authority }, readMetadata);

function versionsIn(metadata: XmlElement | undefined): string[] {
  const listed = elementsAt(metadata, "versioning/versions/version").map(({ text }) => text);
  return [...new Set(listed)].filter(mavenVersions.isVersion);
}

function readMetadata(reply: HttpReply): XmlElement {
  let root: XmlElement;
  try {
    root = parseXml(decodeText(reply.body).text, "maven-metadata.xml");
  } catch (cause) {
    throw unreadableReply(reply, "Maven's metadata", cause);
  }
  if (root.name !== "metadata") throw unreadableReply(reply, "Maven's metadata");
  return root;
}

/** A snapshot's jar is named after the time of its latest upload. */
async function snapshotStamp(folder: Endpoint, options: AdapterOptions) {
  const files = elementsAt(
    await metadataIn(folder, options),
    "versioning/snapshotVersions/snapshotVersion",
  );
  const jar = files.find(
    (file) => textAt(file, "extension") === "jar" && !textAt(file, "classifier"),
  );
  const stamp = textAt(jar, "value");
  return stamp && mavenVersions.isVersion(stamp) ? stamp : undefined;
}

/** Asks for all the side files at once: in turn, the usual SHA-1 would cost three round trips. */
async function digestsOf({ url, authority }: Endpoint, options: AdapterOptions): Promise<Digests> {
  const entries = CHECKSUM_FILES.map(async (algorithm) => {
    const digest = await readChecksum({ url: `${url}.${algorithm}`, authority }, options);
    return [algorithm, digest] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

async function readChecksum(file: Endpoint, options: AdapterOptions): Promise<string | undefined> {
  try {
    const text = (await fetchFile(options, file)).toString().trim();
    // A file name may stand before or after the digest.
    return /\b[\da-f]{32,}\b/i.exec(text)?.[0] ?? text.slice(0, 128);
  } catch (error) {
    // Object stores answer 403 for a missing file. A wrong login fails on the jar itself.
    if (isBallError(error, "not-found", "credentials")) return undefined;
    throw error;
  }
}

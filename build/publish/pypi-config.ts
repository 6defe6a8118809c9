// Where Python packages are uploaded, which is not where they are listed, found as twine finds it.
import { join } from "node:path";
import { addressInBallConfig, readConfigText } from "../../registry-adapters/config-files.ts";
import { displayUrl, parseHttpUrl } from "../../registry-adapters/http/address.ts";
import {
  type Authority,
  basicCredential,
  credentialInUrl,
  type Endpoint,
  originAuthority,
} from "../../registry-adapters/http/credentials.ts";
import { DEFAULT_PYPI_INDEX, findPypiIndexes } from "../../registry-adapters/pypi/config.ts";
import { parsePythonIni } from "../../registry-adapters/pypi/ini.ts";
import { BallError } from "../../support/errors.ts";
import type { PublisherOptions } from "./destination.ts";

const DEFAULT_UPLOAD_URL = "https://upload.pypi.org/legacy/";

/** The sections of .pypirc that need no `repository`. */
const KNOWN_REPOSITORIES = new Map([
  ["pypi", DEFAULT_UPLOAD_URL],
  ["testpypi", "https://test.pypi.org/legacy/"],
]);

export interface PypiRepository {
  /** With its final slash, if it has one: PyPI insists on it. */
  readonly uploadUrl: string;
  readonly authority: Authority;
  /** The index that lists what is uploaded there. */
  readonly indexUrl: string;
}

interface Section {
  readonly name: string;
  readonly url: string;
  readonly values: ReadonlyMap<string, string>;
}

export async function findPypiRepository(options: PublisherOptions): Promise<PypiRepository> {
  const { variables, userHome } = options.environment;
  const file = join(userHome, ".pypirc");
  const sections = readSections(file);
  const indexes = await findPypiIndexes(options);
  const isOwnIndex = (await addressInBallConfig("pypi", options)) !== undefined;
  const index = indexes.at(-1) as Endpoint;

  const named = variables.TWINE_REPOSITORY_URL?.trim() || undefined;
  const wanted = variables.TWINE_REPOSITORY?.trim() || undefined;
  const section = named
    ? sections.find(({ url }) => url.replace(/\/$/, "") === named.replace(/\/$/, ""))
    : sections.find(({ name }) => name === wanted);
  const fallback = named || wanted ? undefined : sectionFor(index, isOwnIndex, sections);
  const address =
    named ??
    (section ?? fallback)?.url ??
    (wanted ? knownRepository(wanted, file) : uploadUrlOf(index, isOwnIndex));

  const url = parseHttpUrl(address);
  const sameServer = indexes.findLast((each) => isSameOrigin(each.url, address));
  const { values, name } = section ?? fallback ?? {};
  const user = variables.TWINE_USERNAME || values?.get("username") || "__token__";
  const password = variables.TWINE_PASSWORD || values?.get("password");
  const source = variables.TWINE_PASSWORD ? "TWINE_PASSWORD" : `[${name}] in ${file}`;
  const credential = password
    ? basicCredential(user, password, `the password of ${source}`)
    : (credentialInUrl(url) ?? sameServer?.authority.credentialFor(url));
  return {
    uploadUrl: displayUrl(url),
    authority: originAuthority(address, credential, `set TWINE_PASSWORD, or a password in ${file}`),
    indexUrl: sameServer?.url ?? indexUrlOf(displayUrl(url)),
  };
}

function readSections(file: string): Section[] {
  return [...parsePythonIni(readConfigText(file) ?? "")].flatMap(([name, values]) => {
    const url = values.get("repository") || KNOWN_REPOSITORIES.get(name);
    return url ? { name, url, values } : [];
  });
}

const isSameOrigin = (a: string, b: string) => URL.parse(a)?.origin === URL.parse(b)?.origin;

/** twine takes [pypi], but a private index in ball's own settings must not lead to the public one. */
function sectionFor(index: Endpoint, isOwnIndex: boolean, sections: readonly Section[]) {
  const usual = sections.find(({ name }) => name === "pypi");
  const onIndex = sections.find(({ url }) => isSameOrigin(url, index.url));
  if (!isOwnIndex || index.url === DEFAULT_PYPI_INDEX) return usual ?? onIndex;
  return onIndex ?? (usual?.url === DEFAULT_UPLOAD_URL ? undefined : usual);
}

function knownRepository(name: string, file: string): string {
  const url = KNOWN_REPOSITORIES.get(name);
  if (url) return url;
  throw new BallError("configuration", `TWINE_REPOSITORY is ${name}, which ${file} does not have`, {
    hint: `add a section [${name}] with a repository, or set TWINE_REPOSITORY_URL`,
  });
}

function uploadUrlOf({ url }: Endpoint, isOwnIndex: boolean): string {
  if (url === DEFAULT_PYPI_INDEX) return DEFAULT_UPLOAD_URL;
  if (isOwnIndex) return `${url.replace(/\/simple$/, "")}/legacy/`;
  // pip's index may be a mirror or a private one, and a wrong guess would publish to the world.
  throw new BallError("configuration", `pip reads from ${url}, but nothing says where to upload`, {
    hint: `set TWINE_REPOSITORY_URL; for PyPI itself it is ${DEFAULT_UPLOAD_URL}`,
  });
}

const indexUrlOf = (uploadUrl: string) =>
  isSameOrigin(uploadUrl, DEFAULT_UPLOAD_URL)
    ? DEFAULT_PYPI_INDEX
    : `${uploadUrl.replace(/(\/legacy)?\/?$/, "")}/simple`;

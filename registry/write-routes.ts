// What needs a token: publishing, yanking, and asking whose token it is.
import type { FastifyInstance, FastifyRequest } from "fastify";
import { FolderWriter, type ReleaseName } from "../registry-adapters/native/folder-writer.ts";
import { PACKAGES, Refusal, WHO_AM_I } from "../registry-adapters/native/protocol.ts";
import { checkNameAndVersion } from "../registry-adapters/native/upload.ts";
import type { ServerSettings } from "./settings.ts";
import { userOfToken } from "./tokens.ts";
import { UploadChecker } from "./upload-checker.ts";

export function addWriteRoutes(app: FastifyInstance, settings: ServerSettings): void {
  const { folder, reporter } = settings;
  const writer = new FolderWriter(folder);
  const checker = new UploadChecker();
  app.addHook("onClose", () => checker.close());

  function userOf({ headers }: FastifyRequest): string {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
    const user = token && userOfToken(folder, token);
    if (user) return user;
    throw new Refusal(
      401,
      token ? "the token is unknown or revoked" : "a token is needed",
      "ask the registry's operator for one, then run `ball login`",
    );
  }

  const guarded = {
    config: { rateLimit: { max: settings.writesPerMinute } },
    // Before the body is read, so that a stranger cannot make the server hold one.
    preParsing: async (request: FastifyRequest) => void userOf(request),
  };
  const releasePath = `/${PACKAGES}/:name/:version`;

  app.get(`/${WHO_AM_I}`, guarded, (request) => ({ user: userOf(request) }));

  app.put<{ Params: ReleaseName; Body: Buffer | undefined }>(
    releasePath,
    { ...guarded, bodyLimit: settings.maxUploadBytes },
    async (request, reply) => {
      const release = checkNameAndVersion(request.params);
      const upload = await checker.check(request.body ?? new Uint8Array());
      const user = userOf(request);
      const isNew = (await writer.publish(release, upload, user)) === "published";
      if (isNew) reporter.note(`${user} published ${release.name} ${release.version}`);
      return reply.code(isNew ? 201 : 200).send({ ...release, integrity: upload.integrity });
    },
  );

  app.route<{ Params: ReleaseName }>({
    ...guarded,
    method: ["PUT", "DELETE"],
    url: `${releasePath}/yank`,
    async handler(request) {
      const { name, version } = request.params;
      const [user, yanked] = [userOf(request), request.method === "PUT"];
      await writer.setYanked({ name, version }, yanked, user);
      reporter.note(`${user} ${yanked ? "yanked" : "restored"} ${name} ${version}`);
      return { name, version, yanked };
    },
  });
}

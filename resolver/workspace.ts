import { resolve } from "node:path";
import type { Dependency } from "../manifest/dependency.ts";
import { loadProject } from "../manifest/find.ts";
import type { Project } from "../manifest/manifest.ts";
import { LocalFiles } from "./local/local-files.ts";
import { modulePaths } from "./local/project-files.ts";
import { lockFolderOf, readProjectTree, ROOT } from "./local/project-tree.ts";

/** The project that owns this one's lockfile: the workspace that lists it, or itself. */
export function workspaceRootOf(project: Project): Project {
  const folder = lockFolderOf(new LocalFiles(project.folder));
  return folder === project.folder ? project : (loadProject(folder) as Project);
}

/**
 * What a command run in this project works on: the project, or at a workspace's root every member,
 * each after those that it depends on. A root with no modules of its own is left out.
 */
export function projectsInBuildOrder(project: Project): Project[] {
  if (project.manifest.workspace.length === 0) return [project];
  const files = new LocalFiles(project.folder);
  const rootHasCode = modulePaths(files, ROOT, project.manifest).length > 0;
  const members = [...readProjectTree(files).keys()]
    .filter((folder) => folder !== ROOT || rootHasCode)
    .map((folder) => loadProject(files.describe(folder)) as Project);

  const ordered: Project[] = [];
  const seen = new Set<Project>();
  const visit = (member: Project) => {
    if (seen.has(member)) return;
    seen.add(member);
    for (const dependency of member.manifest.dependencies) {
      members.filter((other) => refersTo(dependency, member, other)).forEach(visit);
    }
    ordered.push(member);
  };
  members.forEach(visit);
  return ordered;
}

function refersTo({ source }: Dependency, from: Project, to: Project): boolean {
  if (source.kind === "path") return resolve(from.folder, source.path) === to.folder;
  return (
    source.kind === "registry" && source.registry === "ball" && source.package === to.manifest.name
  );
}

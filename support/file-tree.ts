/** Read-only files with `/`-separated relative paths: an archive, a commit or a folder. */
export interface FileTree {
  paths(): readonly string[];
  read(path: string): Uint8Array | undefined;
}

export const fileTreeOf = (files: ReadonlyMap<string, Uint8Array>): FileTree => ({
  paths: () => [...files.keys()],
  read: (path) => files.get(path),
});

/** A file to be written, as data. The path is relative and `/`-separated. */
export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

export const bytesOf = ({ content }: OutputFile): Uint8Array =>
  typeof content === "string" ? Buffer.from(content) : content;

export const inFolder = (folder: string, files: readonly OutputFile[]): OutputFile[] =>
  files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));

/** The files under a folder, with paths relative to it. */
export const under = (folder: string, files: readonly OutputFile[]): OutputFile[] =>
  files
    .filter(({ path }) => path.startsWith(`${folder}/`))
    .map(({ path, content }) => ({ path: path.slice(folder.length + 1), content }));

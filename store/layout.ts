import { join } from "node:path";

/** Modules by hash. The version in the path lets a later format live beside this one. */
export const modulesFolder = (ballHome: string): string => join(ballHome, "store", "v1");

/** Everything under here can be deleted at any time. */
export const cacheFolder = (ballHome: string): string => join(ballHome, "cache");

export const recordsFolder = (ballHome: string): string => join(cacheFolder(ballHome), "records");

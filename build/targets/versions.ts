// A semantic version in the spelling of ecosystems that order pre-releases by fixed words.
import { BallError } from "../../support/errors.ts";

const PEP_440_PHASES = { alpha: "a", beta: "b", rc: "rc" } as const;

type Phase = keyof typeof PEP_440_PHASES;

/** Build data has no place in SemVer's order, so dropping it changes no comparison. */
export const withoutBuild = (version: string): string => version.replace(/\+.*/, "");

export function toPep440(version: string): string {
  const { release, phase, number = "0" } = portableParts(version, "Python");
  return phase ? `${release}${PEP_440_PHASES[phase]}${Number(number)}` : release;
}

export function toMavenVersion(version: string): string {
  portableParts(version, "Maven");
  return withoutBuild(version);
}

export function toNuGetVersion(version: string): string {
  if (version.split(/[.+-]/, 3).every((number) => Number(number) < 2 ** 31)) return version;
  throw new BallError("invalid-version", `version ${version} has a number too large for NuGet`, {
    hint: "keep each of the three numbers below 2147483648",
  });
}

function portableParts(version: string, ecosystem: string) {
  const [, release = version, label] = /^([^-]*)(?:-(.*))?$/.exec(withoutBuild(version)) ?? [];
  if (label === undefined) return { release };
  const [, phase, number] = /^(alpha|beta|rc)(?:\.?(\d+))?$/.exec(label) ?? [];
  if (phase !== undefined) return { release, phase: phase as Phase, number };
  throw new BallError(
    "invalid-version",
    `version ${version} cannot be spelled for ${ecosystem}: the label "${label}" would not keep its order there`,
    {
      hint: `label it alpha, beta or rc with one number, as in ${release}-beta.1, or leave that target out with --target`,
    },
  );
}

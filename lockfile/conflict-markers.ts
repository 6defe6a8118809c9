const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?:\s.*)?$/;

export const hasConflictMarkers = (text: string): boolean => /^<{7}(\s|$)/m.test(text);

/** Our version and their version of a file that git could not merge. */
export function splitConflict(text: string): [ours: string, theirs: string] {
  const [ours, theirs]: [string[], string[]] = [[], []];
  let section = ">";
  for (const line of text.split(/\r?\n/)) {
    const marker = MARKER.exec(line)?.[1];
    if (marker) section = marker.charAt(0);
    // A dropped line stays as a blank one, so that an error names the right line.
    ours.push(!marker && "<>".includes(section) ? line : "");
    theirs.push(!marker && "=>".includes(section) ? line : "");
  }
  return [ours.join("\n"), theirs.join("\n")];
}

// Completion scripts, made from the commands' own definitions so that they cannot drift.
import type { Command } from "commander";

/** The words that may follow a command, such as `cache` or `cache prune`. */
interface Context {
  readonly path: readonly string[];
  readonly subcommands: readonly string[];
  readonly flags: readonly { readonly name: string; readonly description: string }[];
}

const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;
const wordsOf = ({ subcommands, flags }: Context) =>
  [...subcommands, ...flags.map(({ name }) => name)].join(" ");

// The longest path must match first.
const cases = (contexts: readonly Context[]) =>
  contexts
    .toReversed()
    .map(
      (context) =>
        `    ${quote(context.path.map((word) => `${word} `).join(""))}*) candidates=${quote(wordsOf(context))} ;;`,
    )
    .join("\n");

export const SHELLS = {
  bash: (contexts) => `_ball() {
  local candidates
  case "\${COMP_WORDS[*]:1:COMP_CWORD-1} " in
${cases(contexts)}
  esac
  COMPREPLY=($(compgen -W "$candidates" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _ball ball`,

  zsh: (contexts) => `#compdef ball
_ball() {
  local candidates
  case "\${words[2,CURRENT-1]} " in
${cases(contexts)}
  esac
  compadd -- \${=candidates} || _files
}
compdef _ball ball`,

  fish: (contexts) =>
    contexts
      .flatMap(({ path, subcommands, flags }) => {
        const seen = path.map((word) => `__fish_seen_subcommand_from ${word}`).join("; and ");
        const start = `complete -c ball -n ${quote(seen || "__fish_use_subcommand")}`;
        return [
          ...(subcommands.length > 0 ? [`${start} -f -a ${quote(subcommands.join(" "))}`] : []),
          ...flags.map(
            ({ name, description }) => `${start} -l ${name.slice(2)} -d ${quote(description)}`,
          ),
        ];
      })
      .join("\n"),
} satisfies Record<string, (contexts: readonly Context[]) => string>;

export const completionScript = (program: Command, shell: keyof typeof SHELLS): string =>
  SHELLS[shell](contextsOf(program, []));

function contextsOf(command: Command, path: readonly string[]): Context[] {
  const flags = command
    .createHelp()
    .visibleOptions(command)
    .flatMap(({ long, description }) => (long ? [{ name: long, description }] : []));
  return [
    { path, flags, subcommands: command.commands.map((each) => each.name()) },
    ...command.commands.flatMap((each) => contextsOf(each, [...path, each.name()])),
  ];
}

// The pub package carries the module only: Dart has the reference Ball engine.
import { MODULE_FILE } from "../package-info.ts";
import { checkedName, type NameRule, snakeIdentifier, wordSet } from "../package-names.ts";
import { unlessEmpty } from "../serialize.ts";
import type { Target } from "../target.ts";

const MAX_NAME_LENGTH = 64;

const DART_RESERVED_WORDS = wordSet(`
  abstract as assert async await break case catch class const continue covariant default deferred
  do dynamic else enum export extends extension external factory false final finally for function
  get hide if implements import in inline interface is late library mixin native new null of on
  operator part patch required rethrow return set show source static super switch sync this throw
  true try typedef var void while with yield
`);

const PUB_NAME: NameRule = {
  description: `at most ${MAX_NAME_LENGTH} lower-case letters, digits and underscores, and no word of Dart`,
  allows: (name) =>
    /^[a-z_][a-z\d_]*$/.test(name) &&
    name.length <= MAX_NAME_LENGTH &&
    !DART_RESERVED_WORDS.has(name),
};

export const pub: Target = {
  names(packageName, settings) {
    const name =
      checkedName("pub.name", settings.name, PUB_NAME) ??
      snakeIdentifier(packageName, (word) => DART_RESERVED_WORDS.has(word));
    return { name: name.slice(0, MAX_NAME_LENGTH), namespace: name };
  },
  version: (version) => version,
  modulePath: () => `lib/${MODULE_FILE}`,
  projectFile: ({ name, version, dependencies, info }) => ({
    path: "pubspec.yaml",
    format: "yaml",
    value: {
      name,
      version,
      description: info.description,
      repository: info.repository,
      environment: { sdk: "^3.0.0" },
      dependencies: unlessEmpty(
        Object.fromEntries(
          Object.entries(dependencies).map(([each, range]) => [
            each,
            ["", "*"].includes(range) ? "any" : range,
          ]),
        ),
      ),
      ball: info.hint,
    },
  }),
};

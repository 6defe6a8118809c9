import { pathToFileURL } from "node:url";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder may import only from those before it.
const FOLDERS = [
  "proto",
  "support",
  "language",
  "manifest",
  "lockfile",
  "store",
  "registry-adapters",
  "resolver",
  "build",
  "registry",
  "cli",
];

const folderOrder = {
  meta: { messages: { order: "{{from}}/ may not import from {{to}}/, which comes after it." } },
  create(context) {
    const folderOf = (url) =>
      url.href.slice(new URL(".", import.meta.url).href.length).split("/")[0];
    const file = pathToFileURL(context.filename);
    const from = folderOf(file);
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const to = folderOf(new URL(source.value, file));
      if (to === "package.json" || FOLDERS.slice(0, FOLDERS.indexOf(from) + 1).includes(to)) return;
      context.report({ node: source, messageId: "order", data: { from, to } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default typescript.config(
  { ignores: ["dist", "demo", "proto/gen", "**/ball.out", "bench/peers"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: FOLDERS.map((folder) => `${folder}/**/*.ts`),
    ignores: ["**/*.test.ts"],
    plugins: { ball: { rules: { "folder-order": folderOrder } } },
    rules: { "ball/folder-order": "error" },
  },
);

// Embeds docs/checks/*.md, so that every bundle can explain a check without looking for files.
import fs from "node:fs";

const root = new URL("../../", import.meta.url);
const folder = new URL("docs/checks/", root);
const generated = new URL("packages/workspace/src/generated/", root);

const pages = (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
  .filter((name) => name.endsWith(".md") && name !== "README.md")
  .sort()
  .map((name) => [
    name.slice(0, -".md".length),
    fs.readFileSync(new URL(name, folder), "utf8").replaceAll("\r\n", "\n"),
  ]);

fs.mkdirSync(generated, { recursive: true });
fs.writeFileSync(
  new URL("pages.ts", generated),
  `// Generated from docs/checks.\nexport const PAGES = new Map<string, string>(${JSON.stringify(pages)});\n`,
);

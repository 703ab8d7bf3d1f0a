// After a change to the product's output, `npx vitest run test/docs.test.ts --update` rewrites the docs.
import { CATALOGUE } from "@rules-lint/linter";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, rulesLint } from "./support/project";

const PAGES = [
  "README.md",
  ...fs.readdirSync(path.join(ROOT, "docs"), { recursive: true }).map((name) => path.join("docs", name)),
].filter((name) => name.endsWith(".md"));

const read = (page: string) => fs.readFileSync(path.join(ROOT, page), "utf8");

const SAMPLE = /^```console\n\$ rules-lint (.*)\n[^]*?^```$/gm;

function sampleOf(line: string): string {
  const args = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const { stdout, stderr } = rulesLint(args);
  return `\`\`\`console\n$ rules-lint ${line}\n${stdout}${stderr}\`\`\``;
}

test.each(PAGES.filter((page) => read(page).includes("```console")))(
  "the samples in %s are what the command prints",
  async (page) => {
    const text = read(page);
    expect(text.match(SAMPLE)?.length).toBe(text.match(/^```console$/gm)?.length);
    await expect(text.replace(SAMPLE, (_, line) => sampleOf(line))).toMatchFileSnapshot(
      path.join(ROOT, page),
    );
  },
);

test("docs/checks.md lists the catalogue", async () => {
  const listOf = (heading: string) =>
    CATALOGUE.filter(({ severity }) => heading.toLowerCase().startsWith(severity))
      .map(({ id, summary }) => `- [\`${id}\`](checks/${id}.md): ${summary}\n`)
      .join("");
  const listed = read("docs/checks.md").replace(
    /^## (Errors|Warnings|Info)\n\n(.+\n)\n(?:- .*\n)+/gm,
    (_, heading, preface) => `## ${heading}\n\n${preface}\n${listOf(heading)}`,
  );
  expect(listed.match(/^- \[/gm)).toHaveLength(CATALOGUE.length);
  await expect(listed).toMatchFileSnapshot(path.join(ROOT, "docs/checks.md"));
});

test("every link between the pages leads somewhere", () => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) => {
    const prose = read(page).replace(/^```[^]*?^```$|`[^`\n]*`/gm, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      const isThere =
        fs.existsSync(path.join(ROOT, target)) &&
        (!anchor || (read(target).match(/^#+ .*/gm) ?? []).map(anchorOf).includes(anchor));
      return isThere ? [] : [`${page}: ${link}`];
    });
  });
  expect(broken).toEqual([]);
});

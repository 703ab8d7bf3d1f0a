import fs from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|third-?party-?notices)/i;

/** The licence of every package that has code in these esbuild results, which need `metafile`. */
export function thirdPartyLicences(results, workingFolder) {
  const inputs = results.flatMap((result) => Object.keys(result?.metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(workingFolder, folder))));
  const heading = "The bundles hold code from these packages, each under its own licence.\n";
  return [heading, ...[...notices].sort()].join(`\n${"-".repeat(80)}\n\n`);
}

function noticeOf(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8").replaceAll("\r\n", "\n").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = fs.readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return `${[`${name} ${version}${license ? ` (${license})` : ""}`, ...texts.sort().map(read)].join("\n\n")}\n`;
}

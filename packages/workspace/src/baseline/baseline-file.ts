import { type JsonNode, LIMITS } from "@rules-lint/language";
import { JsonFile, valueAt } from "../files/json-file";
import { displayPath } from "../files/paths";
import { replaceFile } from "../files/write";
import { InputError } from "../input-error";
import type { BaselineEntry } from "./entries";

const VERSION = 1;

/** A check that a later release has dropped, or a field that it has added, is no fault. */
export function readBaseline(path: string): BaselineEntry[] {
  const json: JsonFile = new JsonFile(path);
  const [version, findings] = [valueAt(json.root, "version"), valueAt(json.root, "findings")];
  if (version?.type === "scalar" && typeof version.value === "number" && version.value > VERSION)
    json.fail(version, `This baseline has version ${version.value}, which needs a newer rules-lint.`);
  if (version?.type !== "scalar" || version.value !== VERSION || !findings)
    json.fail(json.root, `This is not a baseline: it needs "version": ${VERSION} and "findings".`);
  return json.items(findings, '"findings"').map((node) => readEntry(json, node));
}

function readEntry(json: JsonFile, node: JsonNode): BaselineEntry {
  const required = (key: string): string =>
    json.string(
      valueAt(node, key) ?? json.fail(node, `An entry of "findings" needs a "${key}".`),
      `"${key}"`,
    );
  const [text, strict] = [valueAt(node, "text"), valueAt(node, "strict")];
  return {
    file: required("file"),
    check: required("check"),
    path: required("path"),
    text: text ? json.string(text, '"text"') : "",
    ...(strict && json.boolean(strict, '"strict"') && { strict: true }),
  };
}

export function writeBaseline(path: string, entries: readonly BaselineEntry[]): void {
  const content = `${JSON.stringify({ version: VERSION, findings: entries.toSorted(inOrder) }, null, 2)}\n`;
  if (Buffer.byteLength(content) > LIMITS.fileBytes)
    throw new InputError(
      `Cannot write ${displayPath(path)}: with ${entries.length} findings it would be too large to read back. Turn the noisiest check off first.`,
    );
  replaceFile(path, content);
}

/** By code unit, not by locale, so that every machine writes the same file. */
function inOrder(a: BaselineEntry, b: BaselineEntry): number {
  const key = (["file", "check", "path", "text"] as const).find((field) => a[field] !== b[field]);
  return key === undefined ? 0 : a[key] < b[key] ? -1 : 1;
}

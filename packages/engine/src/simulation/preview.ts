import { childrenOf, type Data } from "../evaluator/data";
import { isStructured, type Value } from "../evaluator/values";
import { isLeaf } from "./input";

const LONGEST_TEXT = 60;
const MOST_CHILDREN = 6;

/** A value in a few words. */
export function preview(value: Value): string {
  if (typeof value === "string" && value.length > LONGEST_TEXT)
    return `${JSON.stringify(value.slice(0, LONGEST_TEXT / 2))}… (${value.length} characters)`;
  if (!isStructured(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  switch (value.type) {
    case "snapshot":
      return previewData(value.data);
    case "children":
      return "a node with children, which equals nothing";
    case "claims":
      return Array.isArray(value.claims) ? "[…]" : previewMembers(Object.entries(value.claims));
    default:
      return `a ${value.type}`;
  }
}

function previewData(data: Data): string {
  return typeof data?.value === "object" ? previewMembers(storedMembers(data)) : preview(data?.value ?? null);
}

function* storedMembers(data: Data): Iterable<[string, unknown]> {
  for (const [key, { value }] of childrenOf(data)) yield [key, value];
}

function previewMembers(entries: Iterable<[string, unknown]>): string {
  const members: string[] = [];
  for (const [key, value] of entries) {
    if (members.length === MOST_CHILDREN) return `{${members.join(", ")}, …}`;
    members.push(`${preview(key)}: ${isLeaf(value) ? preview(value) : "{…}"}`);
  }
  return `{${members.join(", ")}}`;
}

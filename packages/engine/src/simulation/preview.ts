import { childrenOf, type Data } from "../evaluator/data";
import { isStructured, type Value } from "../evaluator/values";

const LONGEST_TEXT = 60;
const MOST_CHILDREN = 6;

/** A value in a few words. It takes the same time however large the value is. */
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
      return Array.isArray(value.claims) ? "[…]" : "{…}";
    default:
      return `a ${value.type}`;
  }
}

function previewData(data: Data): string {
  if (typeof data?.value !== "object") return preview(data?.value ?? null);
  const members: string[] = [];
  for (const [key, { value }] of childrenOf(data)) {
    if (members.length === MOST_CHILDREN) return `{${members.join(", ")}, …}`;
    members.push(`${preview(key)}: ${typeof value === "object" ? "{…}" : preview(value)}`);
  }
  return `{${members.join(", ")}}`;
}

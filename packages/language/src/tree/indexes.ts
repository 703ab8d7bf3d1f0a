import { describeJson, type JsonNode, type JsonString } from "../json/nodes";
import { isValidChildPath } from "../keys";
import { type Problem, suggestion } from "../problem";
import { spanOf } from "../text/span";
import { excerpt } from "../text/wording";

const SHAPE = 'Write one field, "age", or a list of them, ["age", "name"].';

/** The entries of an `.indexOn` value. What the server would refuse goes to `report`. */
export function readIndexes(value: JsonNode, report: (problem: Problem) => void): JsonString[] {
  const refuse = (node: JsonNode, message: string): void =>
    report({ kind: "invalid-index", message, help: SHAPE, span: spanOf(node) });
  if (value.type === "array" && value.items.length === 0) refuse(value, ".indexOn cannot be an empty list.");

  return (value.type === "array" ? value.items : [value]).flatMap((entry) => {
    if (entry.type !== "string") {
      if (entry.type !== "broken") refuse(entry, `An index must be a string, not ${describeJson(entry)}.`);
      return [];
    }
    if ([".value", ".key"].includes(entry.value) || isValidChildPath(entry.value)) return [entry];
    report(invalidPath(entry));
    return [];
  });
}

function invalidPath(entry: JsonString): Problem {
  const base = {
    kind: "invalid-index",
    message: `"${excerpt(entry.value)}" is not a path that can be indexed.`,
    span: spanOf(entry),
  } as const;
  if (entry.value === "$key") return { ...base, help: "Remove it: keys are always indexed." };
  if (entry.value === "$value")
    return {
      ...base,
      help: 'Write ".value".',
      repairs: [suggestion('Write ".value"', entry.content, ".value")],
    };
  if (entry.value.includes("$")) {
    return {
      ...base,
      help: "An index names a fixed field, and cannot hold a wildcard. Store that relation in a node of its own.",
    };
  }
  const slashed = entry.value.replaceAll(".", "/");
  return /^[^.]+(?:\.[^.]+)+$/.test(entry.value) && isValidChildPath(slashed)
    ? {
        ...base,
        help: `Separate the levels with a slash: "${excerpt(slashed)}".`,
        repairs: [suggestion("Use slashes", spanOf(entry), JSON.stringify(slashed))],
      }
    : { ...base, help: 'Write ".value", or the path of a field, without . # $ [ or ].' };
}

import {
  describeJson,
  excerpt,
  inQuotes,
  type JsonNode,
  type JsonObject,
  LIMITS,
  LineIndex,
  listOf,
  nearest,
  parseJson,
  type Span,
} from "@rules-lint/language";
import { InputError } from "../input-error";
import { displayPath } from "./paths";
import { readTextFile } from "./read";

/** A file of settings: one JSON object, comments allowed. Each method takes a value or throws at its place. */
export class JsonFile {
  readonly root: JsonObject;
  private readonly text: string;

  constructor(private readonly path: string) {
    this.text = readTextFile(path, LIMITS.fileBytes).text;
    const { root, problems } = parseJson(this.text);
    const [problem] = problems;
    // The parser's words for a file that does not open with a brace are about rules files.
    if (problem && (!root || (root.type === "object" && problem.span.start > root.start)))
      this.fail(problem.span, problem.message);
    if (problem || root?.type !== "object")
      this.fail(problem?.span ?? root, "The file must hold one JSON object, in braces.");
    this.root = root;
  }

  fail(span: Span | undefined, message: string): never {
    const { line, column } = new LineIndex(this.text).positionAt(span?.start ?? 0);
    throw new InputError(`${displayPath(this.path)}:${line}:${column}: ${message}`);
  }

  /** The members of an object, whose keys must all be known. `noun` is what a key is, as "setting". */
  members(
    node: JsonNode,
    subject: string,
    known: readonly string[],
    noun: string,
    hint?: string,
  ): Map<string, JsonNode> {
    if (node.type !== "object") this.mismatch(node, subject, "an object");
    const members = new Map<string, JsonNode>();
    for (const { key, value } of node.members) {
      if (members.has(key.value)) this.fail(key, `"${excerpt(key.value)}" is given twice. Keep one.`);
      members.set(this.name(key, subject, known, noun, hint), value);
    }
    return members;
  }

  /** A string that must be one of the known names. */
  name<T extends string>(
    node: JsonNode,
    subject: string,
    known: readonly T[],
    noun: string,
    hint?: string,
  ): T {
    const choices = listOf(
      known.map((name) => `"${name}"`),
      "or",
    );
    if (node.type !== "string") this.mismatch(node, subject, hint ? "a string" : choices);
    const found = known.find((name) => name === node.value);
    if (found !== undefined) return found;
    const near = nearest(node.value, known) ?? completionOf(node.value, known);
    const advice = near ? `Did you mean "${near}"?` : (hint ?? `Use ${choices}.`);
    this.fail(node, `Unknown ${noun} ${inQuotes(node.value)}. ${advice}`);
  }

  items(node: JsonNode, subject: string): readonly JsonNode[] {
    if (node.type !== "array") this.mismatch(node, subject, "an array");
    return node.items;
  }

  string(node: JsonNode, subject: string): string {
    if (node.type !== "string") this.mismatch(node, subject, "a string");
    return node.value;
  }

  boolean(node: JsonNode, subject: string): boolean {
    if (node.type !== "scalar" || typeof node.value !== "boolean")
      this.mismatch(node, subject, "true or false");
    return node.value;
  }

  private mismatch(node: JsonNode, subject: string, wanted: string): never {
    this.fail(node, `${subject} must be ${wanted}, but is ${describeJson(node)}.`);
  }
}

/** The only name that starts this way, as "warning" for "warn". */
function completionOf(start: string, known: readonly string[]): string | undefined {
  const matches = known.filter((name) => start.length >= 3 && name.startsWith(start));
  return matches.length === 1 ? matches[0] : undefined;
}

/** The value of an object's key. As in `JSON.parse`, the last of several wins. */
export function valueAt(node: JsonNode | undefined, key: string): JsonNode | undefined {
  return node?.type === "object"
    ? node.members.findLast((member) => member.key.value === key)?.value
    : undefined;
}

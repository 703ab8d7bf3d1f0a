import { DEEPEST_INPUT, MalformedInput, type JsonPath } from "@rules-lint/engine";
import { LineIndex } from "@rules-lint/language";
import { displayPath, InputError, readStandardInput, readTextFile } from "@rules-lint/workspace";
import {
  createScanner,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";

/** Room for an export of a small database, within a few hundred MB of memory. */
const LARGEST_FILE = 4 * 1024 * 1024;
const MOST_VALUES = 500_000;

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "This is not JSON. Keys and text need double quotes.",
  PropertyNameExpected: "A key in double quotes must come here.",
  ValueExpected: "A value is missing here.",
  ColonExpected: "A colon is missing before this.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A } is missing.",
  CloseBracketExpected: "A ] is missing.",
  EndOfFileExpected: "Nothing may follow the end of the value.",
  UnexpectedEndOfComment: "This comment is never closed.",
  UnexpectedEndOfString: "This string has no closing quote on its line.",
  InvalidUnicode: "In this string, \\u is not followed by four hexadecimal digits.",
  InvalidEscapeCharacter: "This string has an escape that JSON does not. Double the backslash.",
  InvalidCharacter: "This string holds a raw control character. Write it as an escape, such as \\t.",
};

/** What other programs write in place of JSON, by how it starts. */
const FOREIGN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^```/, "This is a Markdown code fence, not JSON. Remove the ``` lines."],
  [
    /^-?(?:NaN|Infinity|undefined|None)\b/,
    "JSON has no such value, and nor has the database. Write a number, or null.",
  ],
  [/^(?:True|False|TRUE|FALSE|NULL)\b/, "Write true, false and null in lower case."],
];

function describeError({ error, offset }: ParseError, text: string): string {
  const ahead = text.slice(offset, offset + 20);
  const [, foreign] = FOREIGN_WORDS.find(([start]) => start.test(ahead)) ?? [];
  return foreign ?? SYNTAX_ERRORS[printParseErrorCode(error)] ?? "This is not valid JSON.";
}

/** JSON from a file or a flag, with comments and trailing commas allowed. It knows where each part stands. */
export class JsonSource {
  readonly value: unknown;
  private tree?: Node;
  private lines?: LineIndex;
  private readonly members = new Map<Node, ReadonlyMap<unknown, Node>>();

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {
    this.checkSize();
    try {
      // Many times faster and smaller than a tree, which most runs never need.
      this.value = JSON.parse(text);
    } catch {
      this.value = getNodeValue(this.parse());
    }
  }

  /** `-` is standard input. */
  static fromFile(path: string): JsonSource {
    if (path === "-") return new JsonSource("standard input", readStandardInput(LARGEST_FILE).text);
    return new JsonSource(displayPath(path), readTextFile(path, LARGEST_FILE).text);
  }

  /** As `tests.json:3:5`. For a member that is missing, the place of the object that lacks it. */
  locate(place: JsonPath): string {
    let node = this.parse();
    let { offset } = node;
    for (const step of place) {
      const part = typeof step === "number" ? node.children?.[step] : this.membersOf(node).get(step);
      if (!part) break;
      offset = part.offset;
      node = (part.type === "property" && part.children?.[1]) || part;
    }
    return this.at(offset);
  }

  /** Runs a reader on the value, and words any fault that it finds with its place. */
  read<T>(reader: (value: unknown) => T): T {
    try {
      return reader(this.value);
    } catch (error) {
      throw error instanceof MalformedInput
        ? new InputError(`${this.locate(error.place)}: ${error.message}`)
        : error;
    }
  }

  /** Thousands of failed tests may lie in one object. As in `JSON.parse`, the last of a key wins. */
  private membersOf(object: Node): ReadonlyMap<unknown, Node> {
    const members =
      this.members.get(object) ??
      new Map(object.children?.map((member) => [member.children?.[0]?.value, member]));
    this.members.set(object, members);
    return members;
  }

  private parse(): Node {
    if (this.tree) return this.tree;
    const errors: ParseError[] = [];
    this.tree = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (first) this.fail(first.offset, describeError(first, this.text));
    return this.tree ?? this.fail(0, "It is empty, where JSON is needed.");
  }

  /** The parser recurses for each level, and a value of two bytes takes hundreds in memory. */
  private checkSize(): void {
    const scanner = createScanner(this.text, true);
    const open: string[] = [];
    let values = 0;
    while (scanner.getPosition() < this.text.length) {
      scanner.scan();
      const first = this.text.charAt(scanner.getTokenOffset());
      if (first === "{" || first === "[") open.push(first === "{" ? "}" : "]");
      else if (first === open.at(-1)) open.pop();
      // A colon takes back the string before it, which was a key.
      if (!",}]".includes(first)) values += first === ":" && values > 0 ? -1 : 1;
      if (values > MOST_VALUES)
        this.fail(0, `This holds more than ${MOST_VALUES} values, which is past rules-lint's limit.`);
      if (open.length > DEEPEST_INPUT)
        this.fail(scanner.getTokenOffset(), `This is nested more than ${DEEPEST_INPUT} levels deep.`);
    }
  }

  private fail(offset: number, message: string): never {
    throw new InputError(`${this.at(offset)}: ${message}`);
  }

  private at(offset: number): string {
    const { line, column } = (this.lines ??= new LineIndex(this.text)).positionAt(offset);
    return `${this.name}:${line}:${column}`;
  }
}

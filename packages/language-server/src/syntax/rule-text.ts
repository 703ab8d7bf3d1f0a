import {
  type Builtin,
  type Dialect,
  indexInString,
  type JsonString,
  type Lexeme,
  locateInString,
  memberNames,
  parseExpression,
  receiverOf,
  resolveSnapshot,
  type RuleKind,
  type RuleNode,
  type SnapshotPath,
  type Span,
  typeOf,
} from "@rules-lint/language";
import type { RulesDocument } from "../document";
import type { Cursor } from "./cursor";
import { chainStart, codeLexemes } from "./lexemes";
import { ruleKindOf, uncheckedRule } from "./skeleton";

/** What a part of a rule stands for. */
export interface Meaning {
  readonly members: readonly Builtin[];
  /** For a snapshot. */
  readonly path: SnapshotPath | undefined;
  /** For `auth` and its members, the names after `auth`. */
  readonly claim: readonly string[] | undefined;
}

/**
 * The rule that the cursor is in. One that is being written seldom parses, so it is read as lexemes, and
 * only the part in question goes to the parser and the type checker.
 */
export class RuleText {
  readonly source: string;
  readonly lexemes: readonly Lexeme[];
  /** The cursor, as an index of `source`. */
  readonly index: number;

  private constructor(
    readonly dialect: Dialect,
    readonly node: RuleNode,
    readonly kind: RuleKind,
    private readonly key: JsonString,
    readonly string: JsonString,
    offset: number,
  ) {
    this.source = string.value;
    this.lexemes = codeLexemes(this.source);
    this.index = indexInString(string, offset);
  }

  static at({ dialect }: RulesDocument, cursor: Cursor | undefined): RuleText | undefined {
    if (cursor?.slot !== "value") return undefined;
    const { node, key, token, offset } = cursor;
    const kind = ruleKindOf(key?.value);
    if (!node || !key || !kind || token?.type !== "string") return undefined;
    return new RuleText(dialect, node, kind, key, token, offset);
  }

  /** The lexeme under the cursor, or the name that ends at it; otherwise -1. */
  get pointedAt(): number {
    const { lexemes, index } = this;
    const name = lexemes.findIndex(
      ({ type, start, end }) => type === "name" && start <= index && index <= end,
    );
    return name >= 0 ? name : lexemes.findIndex(({ start, end }) => start <= index && index < end);
  }

  /** How many lexemes lie wholly before the cursor. */
  get passed(): number {
    return this.lexemes.findLastIndex(({ end }) => end <= this.index) + 1;
  }

  /** Where a part of `source` stands in the file. */
  locate(span: Span): Span {
    return locateInString(this.string, span);
  }

  /** The text of the chain that ends with a lexeme. */
  chainText(last: number): string | undefined {
    const first = chainStart(this.lexemes, last);
    return first === undefined
      ? undefined
      : this.source.slice(this.lexemes[first]?.start, this.lexemes[last]?.end);
  }

  /** The meaning of what stands before the dot, when this lexeme follows one. */
  receiverOf(name: number): Meaning | undefined {
    return this.lexemes[name - 1]?.text === "." ? this.meaningOf(this.chainText(name - 2)) : undefined;
  }

  /** The meaning that a text would have in this rule. */
  meaningOf(source: string | undefined): Meaning | undefined {
    const expression = source === undefined ? undefined : parseExpression(source).expression;
    if (source === undefined || !expression) return undefined;
    const { dialect, node, kind, key, string } = this;
    const member = { key, value: string, start: key.start, end: string.end };
    const rule = uncheckedRule({ dialect, node, kind, member }, source);
    const receiver = receiverOf(typeOf(expression, rule));
    const names = memberNames(expression);
    return {
      members: receiver ? [...dialect.members[receiver].values()] : [],
      path: resolveSnapshot(rule, expression),
      claim: names?.[0] === "auth" ? names.slice(1) : undefined,
    };
  }
}

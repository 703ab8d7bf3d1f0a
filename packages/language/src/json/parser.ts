import { type Remark, safeRepair, suggestion } from "../problem";
import { pointAt, spanOf, textOf } from "../text/span";
import { excerpt } from "../text/wording";
import type { JsonArray, JsonMember, JsonNode, JsonObject, JsonString } from "./nodes";
import type { Token } from "./tokens";

interface Fault extends Remark {
  /** A missing or extra brace elsewhere would also look like this. */
  readonly mayBeBrace?: boolean;
  /** What follows may not be read as it was meant. */
  readonly derails?: boolean;
  /** It explains all the text in its span, whatever the scanner made of that. */
  readonly isWhole?: boolean;
}

const MOST_FAULTS = 1000;

/** Builds the tree from tokens, reading past each slip as the author most likely meant it. */
export class Parser {
  readonly faults: Fault[] = [];
  private next = 0;
  /** After a fault, nothing more is reported until a token has been understood. */
  private quietUntil = -1;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
  ) {}

  document(): JsonNode | undefined {
    const first = this.peek();
    if (!first) return undefined;
    const opening = this.tokens.findIndex(({ type }) => type === "{");
    if (first.type === "string" && this.peek(1)?.type === ":") {
      this.report({
        message: "A rules file must start with {.",
        help: 'Put the whole of it in braces: { "rules": { … } }.',
        span: spanOf(first),
        mayBeBrace: true,
      });
      return this.members(first.start, false);
    }
    if (first.type !== "{" && first.type !== "[" && this.tokens.length > 1) {
      const help = 'A rules file is { "rules": { … } }, with only comments around it.';
      this.report({ message: "A rules file must start with {.", help, span: spanOf(first), derails: true });
      if (opening < 0 || opening > 10) return { type: "broken", ...spanOf(first) };
      this.next = opening;
    }
    const root = this.value();
    const rest = this.peek();
    if (rest) {
      this.report({
        message: "Nothing but comments may follow the file's closing brace.",
        help: "Remove the rest, or move it inside the braces.",
        span: spanOf(rest),
        mayBeBrace: true,
        derails: this.peek(1) !== undefined,
      });
    }
    return root;
  }

  private value(): JsonNode {
    const token = this.peek();
    const isNextKey = token?.type === "string" && this.peek(1)?.type === ":";
    if (!token || isNextKey || "}],:".includes(token.type)) {
      const span = spanOf(this.previous());
      const help = "Give it a value: true, false, a rule in double quotes, or an object in braces.";
      this.report({ message: "A value is missing after this.", help, span, mayBeBrace: isNextKey });
      return { type: "broken", ...pointAt(span.end) };
    }
    this.next++;
    if (token.type === "string") return token;
    if (token.type === "{") return this.members(token.start, true);
    return token.type === "[" ? this.array(token) : this.word(token);
  }

  private members(start: number, needsClosing: boolean): JsonObject {
    const members: JsonMember[] = [];
    for (let token = this.peek(); token && token.type !== "}"; token = this.peek()) {
      const key = token.type === "string" ? token : this.unquotedKey(token);
      if (!key) {
        this.skipStray(token);
        continue;
      }
      this.next++;
      const value = this.valueAfter(key);
      members.push({ key, value, start: key.start, end: value.end });
      this.separator("}");
    }
    if (!this.take("}") && needsClosing) {
      const span = { start, end: start + 1 };
      this.faults.push({
        message: "This { is never closed.",
        help: "Add its }.",
        span,
        mayBeBrace: true,
        derails: true,
      });
    }
    return { type: "object", members, start, end: this.previous().end };
  }

  private valueAfter(key: JsonString): JsonNode {
    if (this.take(":")) return this.value();
    // A key without its closing quote is reported already, and may have taken the colon in.
    if (key.end === key.content.end) this.quietUntil = Math.max(this.quietUntil, this.next + 1);
    const next = this.peek();
    if (next?.type === "word" && textOf(this.text, next) === "=") this.next++;
    const hasValue =
      ["{", "[", "string", "word"].includes(this.peek()?.type ?? "") && this.peek(1)?.type !== ":";
    const colon = { start: key.end, end: this.previous().end };
    const isInside = key.value.endsWith(":");
    const repair = isInside
      ? safeRepair("Move the colon", { start: key.content.end - 1, end: key.end }, '":')
      : safeRepair("Add the colon", colon, ":");
    this.report({
      message: isInside
        ? "The colon is inside the quotes of this key."
        : "A colon is missing after this key.",
      help: `Write "${excerpt(key.value.replace(/:$/, ""))}": and then its value.`,
      span: spanOf(key),
      repairs: hasValue && !key.offsets && key.end - key.content.end === 1 ? [repair] : [],
    });
    return hasValue && !isInside
      ? this.value()
      : { type: "broken", ...(hasValue ? spanOf(this.value()) : pointAt(key.end)) };
  }

  private array(open: Token): JsonArray {
    const items: JsonNode[] = [];
    const isOver = (token: Token): boolean =>
      token.type === "]" || token.type === "}" || this.peek(1)?.type === ":";
    for (let token = this.peek(); token && !isOver(token); token = this.peek()) {
      if (token.type === "," || token.type === ":") {
        this.skipStray(token);
      } else {
        items.push(this.value());
        this.separator("]");
      }
    }
    if (!this.take("]")) {
      this.report({ message: "This [ is never closed.", help: "Add its ].", span: spanOf(open) });
    }
    return { type: "array", items, start: open.start, end: this.previous().end };
  }

  private separator(closer: "}" | "]"): void {
    const [before, token] = [this.previous(), this.peek()];
    if (!token || this.take(",") || token.type === "}" || token.type === closer || before.type === ",")
      return;
    // A string that was never closed runs to the end of its line, so a comma added there would land inside it.
    if (before.type === "string" && before.content.end === before.end) return;
    const startsNext = token.type === "string" || this.peek(1)?.type === ":";
    if (!startsNext || (closer === "]" && this.peek(1)?.type === ":")) return;
    this.report({
      message: "A comma is missing after this.",
      help: "Separate members with commas.",
      span: { start: Math.max(before.start, before.end - 1), end: before.end },
      repairs: [safeRepair("Add the comma", pointAt(before.end), ",")],
    });
  }

  private word(first: Token): JsonNode {
    const word = textOf(this.text, first);
    const continues = (): boolean =>
      this.peek()?.type === "word" && this.peek(1)?.type !== ":" && this.isOnSameLine();
    if (/^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(word) && !continues()) {
      return { type: "scalar", value: JSON.parse(word) as number | boolean | null, ...spanOf(first) };
    }
    while (
      ["word", "string"].includes(this.peek()?.type ?? "") &&
      this.peek(1)?.type !== ":" &&
      this.isOnSameLine()
    ) {
      this.next++;
    }
    const span = { start: first.start, end: this.previous().end };
    const written = textOf(this.text, span);
    const keyword = /^(?:true|false)$/i.test(written) ? written.toLowerCase() : undefined;
    this.quietUntil = -1;
    this.report({
      message: `${excerpt(written)} is not a JSON value.`,
      help: keyword
        ? `Write ${keyword}, in lower case.`
        : /^[\w/]+$/.test(written)
          ? `If it is text, write "${excerpt(written)}".`
          : "Write true, false, or the whole rule in double quotes.",
      span,
      isWhole: true,
      repairs: [
        keyword
          ? safeRepair(`Write ${keyword}`, span, keyword)
          : suggestion("Put it in double quotes", span, JSON.stringify(written)),
      ],
    });
    return { type: "broken", ...span };
  }

  private unquotedKey(token: Token): JsonString | undefined {
    if (token.type !== "word" || this.peek(1)?.type !== ":") return undefined;
    const span = spanOf(token);
    const value = textOf(this.text, span);
    this.report({
      message: "A key must be in double quotes.",
      help: `Write "${excerpt(value)}".`,
      span,
      repairs: [safeRepair("Put it in double quotes", span, JSON.stringify(value))],
    });
    return { type: "string", value, content: span, ...span };
  }

  private skipStray(token: Token): void {
    const span = spanOf(token);
    const isGroup = token.type === "{" || token.type === "[";
    const written = excerpt(textOf(this.text, span));
    const joinsStrings = this.previous().type === "string" && /^(?:\+|&&|\|\|)$/.test(written);
    const advice = joinsStrings
      ? "JSON cannot join strings. Write the whole rule in one, which may run over several lines."
      : /^(?:\.{3}|…)$/.test(written)
        ? "It stands for what an example left out. Remove it."
        : 'Remove it. Members are "key": value, separated by commas, and a comment starts with //.';
    this.report(
      token.type === ","
        ? {
            message: "This comma has nothing before it.",
            help: "Remove it.",
            span,
            repairs: [safeRepair("Remove the comma", span, "")],
          }
        : {
            message: `${written} does not belong here.`,
            help: isGroup ? 'Give it a key, as in "name": { … }, or remove it.' : advice,
            span,
            mayBeBrace: isGroup,
          },
    );
    this.quietUntil = Infinity;
    if (isGroup) this.value();
    else this.next++;
    if (token.type !== ",") this.take(",");
    this.quietUntil = this.peek()?.type === "string" && this.peek(1)?.type === ":" ? -1 : this.next + 1;
  }

  private report(fault: Fault): void {
    // Past the first few, a fault matters only if it casts doubt on the nesting.
    const matters = this.faults.length < MOST_FAULTS || fault.derails;
    if (this.next > this.quietUntil && matters) this.faults.push(fault);
    this.quietUntil = Math.max(this.quietUntil, this.next);
  }

  private isOnSameLine(): boolean {
    return !/[\r\n]/.test(this.text.slice(this.previous().end, this.peek()?.start));
  }

  private take(type: Token["type"]): boolean {
    if (this.peek()?.type !== type) return false;
    this.next++;
    return true;
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  private previous(): Token {
    return this.tokens[this.next - 1] ?? { type: "word", ...pointAt(0) };
  }
}

import { type Remark, safeRepair, suggestion } from "../problem";
import { pointAt, spanOf } from "../text/span";
import { asciiTwin, describeCharacter, excerpt } from "../text/wording";
import { endsOperand, type Lexeme } from "./lexemes";
import { recognizeSlip } from "./slips";

/** What JavaScript has and rules lack: what to do instead, and the spelling if there is one. */
const NOT_IN_RULES = new Map<string, [help: string, replacement?: string]>([
  ["=", ["To compare, write ===.", "==="]],
  ["&", ["For “and”, write &&.", "&&"]],
  ["|", ["For “or”, write ||.", "||"]],
  ["and", ["Write &&.", "&&"]],
  ["or", ["Write ||.", "||"]],
  ["not", ["Write !.", "!"]],
  ["<>", ["Write !==.", "!=="]],
  ["=>", ["For “at least”, write >=. Rules cannot define functions or loop.", ">="]],
  ["?.", ["Write a plain dot: a member of a null auth is null, not an error.", "."]],
  ["??", ["Write the test out: x !== null ? x : fallback."]],
  ["**", ["Multiply instead, or write the number out."]],
  ["typeof", ["Test a snapshot with isString(), isNumber() or isBoolean()."]],
  ["instanceof", ["Test a snapshot with isString(), isNumber() or isBoolean()."]],
  ["is", ["Test a snapshot with isString(), isNumber() or isBoolean()."]],
  ["in", ["Compare with each value, joined by ||, or test a key with hasChild()."]],
  ["`", ["Write text in 'single quotes', and join it with +."]],
  ["{", ["A rule is one expression, without blocks or objects. Group with ( )."]],
  ["#", ["Start a comment with //."]],
  ...each(
    "++ -- += -= *= /= %= &= |= ^=",
    "A rule only tests; it changes nothing. Write a comparison, such as newData.val() === data.val() + 1.",
  ),
  ...each("~ ^ << >> >>> >>>=", "Rules have no bitwise operators. Use *, / and %."),
  ...each(
    "var let const if return function new void delete",
    "A rule is one expression. Choose with a ? b : c, and combine with && and ||.",
  ),
]);

function each(spellings: string, help: string): [string, [string]][] {
  return spellings.split(" ").map((spelling) => [spelling, [help]]);
}

/** Says why the grammar gave up at `failedAt`, in the author's terms. */
export function explainSyntaxError(source: string, all: readonly Lexeme[], failedAt: number): Remark {
  const slip = recognizeSlip(source, all, failedAt);
  if (slip) return slip;
  const unclosed = all.find((lexeme) => lexeme.isOpen && lexeme.start <= failedAt);
  if (unclosed) return unclosedLiteral(unclosed);

  const lexemes = all.filter(({ type }) => type !== "comment");
  const last = lexemes.at(-1);
  if (!last) {
    const help = "Write false to deny, true to allow, or remove the rule.";
    return { message: "The rule is empty.", help, span: { start: 0, end: source.length } };
  }
  const found = lexemes.findIndex(({ end }) => end > failedAt);
  const position = found < 0 ? lexemes.length : found;
  const [before, at] = [lexemes[position - 1], lexemes[position]];
  const open = openBrackets(lexemes.slice(0, position));

  const foreign = [before, at].map((lexeme) => lexeme && foreignSpelling(lexeme)).find(Boolean);
  if (foreign) return foreign;
  if (at?.text.match(/^\.\d/) && before?.end === at.start && endsOperand(before)) return digitAfterDot(at);
  if (at?.type === "number" && at.start < failedAt) return malformedNumber(at);
  if (before && !endsOperand(before) && before.text !== ";") return missingOperand(before, at);
  if (at && ")]".includes(at.text) && open.length === 0) return unopenedBracket(at);

  const innermost = open.at(-1);
  if (innermost && (!at || ")];".includes(at.text) || (at.text === "," && innermost.text === "?"))) {
    return unclosedBracket(innermost, before ?? last, at);
  }
  if (at && before && innermost?.text === "[" && before.type === "string" && at.type === "string") {
    const repairs = [suggestion("Add the comma", pointAt(before.end), ",")];
    return {
      message: `A comma is missing before ${excerpt(at.text, 30)}.`,
      help: "Separate the keys with commas.",
      span: spanOf(at),
      repairs,
    };
  }
  return unexpected(at ?? last, before);
}

function unclosedLiteral({ type, text, start, end }: Lexeme): Remark {
  const span = { start, end };
  if (type === "comment") return { message: "This comment is never closed.", help: "End it with */.", span };
  return type === "string"
    ? {
        message: "This text has no closing quote.",
        help: `End it with ${text.charAt(0)} on the same line.`,
        span,
      }
    : {
        message: "This regular expression is never closed.",
        help: "End each [ with ], and the whole with / on the same line. A path is text, and needs 'quotes'.",
        span,
      };
}

function foreignSpelling(lexeme: Lexeme): Remark | undefined {
  const { text, type } = lexeme;
  const span = spanOf(lexeme);
  const known = NOT_IN_RULES.get(
    type === "name" && /^(?:AND|OR|NOT)$/.test(text) ? text.toLowerCase() : text,
  );
  if (known) {
    const [help, replacement] = known;
    const repairs = replacement ? [suggestion(`Replace it with ${replacement}`, span, replacement)] : [];
    return { message: `Rules have no ${text}${/^\w/.test(text) ? " keyword" : ""}.`, help, span, repairs };
  }
  if (type !== "sign" || /^[-+*/%!<>=&|?:;,.()[\]]+$/.test(text)) return undefined;
  const twin = asciiTwin(text)?.replace('"', "'");
  return {
    message: `A rule cannot hold ${describeCharacter(text)} outside quotes.`,
    help: twin ? `Write ${twin} instead.` : "Remove it, or put the text in 'single quotes'.",
    span,
    repairs: twin ? [safeRepair(`Replace it with ${twin}`, span, twin)] : [],
  };
}

function malformedNumber(number: Lexeme): Remark {
  return {
    message: `${excerpt(number.text)} is not a number.`,
    help: /^0\d+$/.test(number.text)
      ? "Remove the leading 0, which makes it octal."
      : /^[\d_.]+$/.test(number.text) && number.text.includes("_")
        ? "Remove the underscores."
        : "If it is text, put it in 'single quotes'.",
    span: spanOf(number),
  };
}

function digitAfterDot({ text, start }: Lexeme): Remark {
  const [, name = ""] = text.split(".");
  return {
    message: "A name after a dot cannot start with a digit.",
    help: `On auth, write ['${excerpt(name)}']. On a snapshot, write .child('${excerpt(name)}').`,
    span: { start, end: start + 1 + name.length },
  };
}

function missingOperand(before: Lexeme, at: Lexeme | undefined): Remark {
  const span = spanOf(before);
  if (before.text === ".") {
    const help = "Write a member's name, or child('…') to go to a key.";
    return { message: "A name is missing after this dot.", help, span };
  }
  if (at?.text === "+") {
    return { message: "Rules have no + sign in front of a value.", help: "Remove it.", span: spanOf(at) };
  }
  const isLeftOver = !at || ")]".includes(at.text);
  return {
    message: `A value is missing after ${before.text}.`,
    help: `Add it, or remove the ${isLeftOver ? before.text : at.text}.`,
    span: isLeftOver ? span : { start: before.start, end: at.end },
  };
}

function unopenedBracket(close: Lexeme): Remark {
  return {
    message: `This ${close.text} closes nothing.`,
    help: `Remove it, or add the ${close.text === ")" ? "(" : "["} that it should close.`,
    span: spanOf(close),
    repairs: [suggestion(`Remove the ${close.text}`, spanOf(close), "")],
  };
}

function unclosedBracket(open: Lexeme, last: Lexeme, found: Lexeme | undefined): Remark {
  const span = spanOf(open);
  if (open.text === "?") {
    return { message: "This ? has no : branch.", help: "Write condition ? whenTrue : whenFalse.", span };
  }
  const closer = open.text === "(" ? ")" : "]";
  return {
    message: `This ${open.text} is never closed.`,
    help: `Add a ${closer} where it should end.`,
    span,
    related: found && [{ message: `${closer} is needed by here`, span: spanOf(found) }],
    repairs: [suggestion(`Add a ${closer}`, pointAt(last.end), closer)],
  };
}

function unexpected(at: Lexeme, before: Lexeme | undefined): Remark {
  const span = spanOf(at);
  const join = "Join tests with && or ||.";
  if (!before)
    return {
      message: `A rule cannot start with ${at.text}.`,
      help: "Remove it, or add the value before it.",
      span,
    };
  if (before.text === ";" || at.text === ",") {
    const separator = at.text === "," ? at : before;
    return {
      message: `A rule is one expression, so ${separator.text} cannot start another.`,
      help: join,
      span: spanOf(separator),
    };
  }
  if (at.text === ":")
    return { message: "This : has no ? before it.", help: "Write condition ? whenTrue : whenFalse.", span };
  return {
    message: `An operator is missing before ${excerpt(at.text, 30)}.`,
    help: `${join} Join text with +.`,
    span,
  };
}

/** The brackets, and each `?` that awaits its `:`, still open after these lexemes. */
function openBrackets(lexemes: readonly Lexeme[]): Lexeme[] {
  const open: Lexeme[] = [];
  for (const lexeme of lexemes) {
    if (["(", "[", "?"].includes(lexeme.text)) open.push(lexeme);
    else if ([")", "]", ":"].includes(lexeme.text)) open.pop();
  }
  return open;
}

import { describeJson, type JsonMember, type JsonObject, type JsonString } from "../json/nodes";
import { forbiddenCharacter, placeholderName, splitPath } from "../keys";
import { type Problem, safeRepair, suggestion } from "../problem";
import { type Span, spanOf } from "../text/span";
import { nearest } from "../text/spelling";
import { describeCharacter, excerpt } from "../text/wording";

const RULE_KEYS: readonly string[] = [".read", ".write", ".validate", ".indexOn"];

export const COMMENT_HELP = "Write a real comment instead: the server allows // and /* */ between members.";

export function isCommentKey({ key, value }: JsonMember): boolean {
  return (
    value.type !== "object" && /^(?:\/\/|\/\*|#|[_.$]*(?:comment|note|description|doc)|_)/i.test(key.value)
  );
}

/** For a member that is neither a rule nor a child: an unknown dot-key, or a key without an object. */
export function notRuleOrChild(member: JsonMember, { members }: JsonObject): Problem {
  const { key, value } = member;
  const name = excerpt(key.value);
  const base = { kind: "invalid-structure", span: spanOf(key) } as const;
  if (isCommentKey(member))
    return { ...base, message: `The server does not take "${name}" as a comment.`, help: COMMENT_HELP };

  if (/^\.?(?:read|write)\W+(?:read|write)$/.test(key.value)) {
    return {
      ...base,
      message: "One key cannot name two rules.",
      help: 'Give ".read" and ".write" a member each.',
    };
  }

  const dotted = dottedKey(member);
  const exact = RULE_KEYS.find((known) => known.toLowerCase() === dotted.toLowerCase());
  const near = exact ?? (/^\.index/i.test(dotted) ? ".indexOn" : nearest(dotted, RULE_KEYS));
  if (near && (exact ?? key.value.startsWith("."))) {
    const hasRival =
      exact &&
      members.some((other) => other !== member && dottedKey(other).toLowerCase() === near.toLowerCase());
    const repairs = [
      (exact && !hasRival ? safeRepair : suggestion)(`Rename it to "${near}"`, key.content, near),
    ];
    const message =
      key.value !== key.value.trim()
        ? "This key has white space in it, so it is not the name of a rule."
        : key.value.startsWith(".")
          ? `There is no rule called "${name}".`
          : `"${name}" lacks its dot, so it names a child, not a rule.`;
    return { ...base, message, help: `Write "${near}".`, repairs };
  }
  if (key.value.startsWith(".")) {
    const help = /^\.(?:create|update|delete)$/.test(key.value)
      ? "Use .write, where !data.exists() means a create and !newData.exists() a delete."
      : value.type === "object"
        ? `The rules are .read, .write, .validate and .indexOn. If it is a child, write "${name.slice(1)}"; otherwise remove it.`
        : "The rules are .read, .write, .validate and .indexOn. Rename it, or remove it.";
    return { ...base, message: `There is no rule called "${name}".`, help };
  }
  return {
    ...base,
    message: `"${name}" names a child, so its value must be an object of rules, not ${describeJson(value)}.`,
    help: `Say which rule it is, as in "${name}": { ".validate": ${value.type === "scalar" && value.value === false ? "false" : "…"} }.`,
  };
}

function dottedKey({ key }: JsonMember): string {
  return `.${key.value.trim().replace(/^\./, "")}`;
}

export function invalidRuleValue({ key, value }: JsonMember): Problem {
  return {
    kind: "invalid-structure",
    message: `${key.value} must be true, false or an expression in a string, not ${describeJson(value)}.`,
    help:
      value.type === "scalar"
        ? "Write true to allow, or false to deny."
        : "Join several conditions in one string, with && or ||. Rules for a child go under its key.",
    span: { start: value.start, end: value.type === "scalar" ? value.end : value.start + 1 },
  };
}

export function invalidKey(key: JsonString): Problem | undefined {
  const name = key.value.replace(/^\$(?=[^])/, "");
  const character = forbiddenCharacter(name);
  const base = { kind: "invalid-key", span: spanOf(key) } as const;
  if (name === "")
    return {
      ...base,
      message: "A key cannot be empty.",
      help: "Name the child, or write a $wildcard for any key.",
    };
  if (character === undefined) return undefined;
  const help =
    character === "/"
      ? `Nest one object for each level: ${nested(key.value)}.`
      : character === "$"
        ? "A wildcard is $ and a name, and stands for a whole key. Test its parts in a rule, with matches()."
        : "Keys in the database cannot hold . # $ / [ ] or control characters. Use the key that the data really has.";
  const named = /^[!-~]$/.test(character) ? `"${character}"` : describeCharacter(character);
  return { ...base, message: `A key cannot hold ${named}.`, help };
}

/** How a path is written as keys, with other tools' placeholders as wildcards. */
function nested(path: string): string {
  const keys = splitPath(path).slice(0, 4);
  return (keys.length > 0 ? keys : ["a", "b"]).reduceRight((inner, key) => {
    const name = placeholderName(key);
    return `"${excerpt(name ? `$${name}` : key, 30)}": { ${inner} }`;
  }, "…");
}

export function duplicateKey(key: JsonString, first: Span): Problem {
  return {
    kind: "duplicate-key",
    message: `"${excerpt(key.value)}" appears twice in this object.`,
    help: /^\.(?:read|write|validate)$/.test(key.value)
      ? "Keep one, or join the two conditions with && or ||."
      : "Merge the two into one.",
    span: spanOf(key),
    related: [{ message: "first given here", span: spanOf(first) }],
  };
}

export function secondWildcard(key: JsonString, first: { key: string; keySpan: Span }): Problem {
  return {
    kind: "multiple-wildcards",
    message: `A node can have only one wildcard, and ${excerpt(first.key)} already matches every key here.`,
    help: "Merge the two, or give the known children their real names. Only Wilddog's guides (--dialect wilddog) show several.",
    span: spanOf(key),
    related: [{ message: "the first wildcard", span: first.keySpan }],
  };
}

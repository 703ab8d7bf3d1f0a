// The inside of a .read, .write or .validate string. grammar/*.ohm define the syntax; this only colours it.
import {
  APOSTROPHE,
  CLOSING_BRACE,
  DOUBLE_QUOTE,
  END_OF_LINE,
  END_OF_RULE,
  groups,
  include,
  re,
  RULE_ESCAPE,
  scope,
  SLASH,
  token,
} from "./fragments.js";

const NAME_PART = re`[\p{L}\p{N}\p{M}$_]`;
const NAME = re`[\p{L}$_]${NAME_PART}*+`;
const oneOf = (words) => `(?:${words})(?!${NAME_PART})`;

const quoted = (kind, quote) => ({
  name: scope(`string.quoted.${kind}`),
  begin: quote,
  end: `${quote}|${END_OF_RULE}|${END_OF_LINE}`,
  patterns: [token("constant.character.escape", RULE_ESCAPE), ...include("escape")],
});

export const expression = {
  expression: {
    patterns: [
      ...include("ruleComment", "parenthesis"),
      quoted("single", APOSTROPHE),
      quoted("double", DOUBLE_QUOTE),
      token("constant.numeric", re`0[xX]\h+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`),
      ...include("name", "operator", "escape"),
      token("punctuation.separator", "[.,;]"),
    ],
  },

  ruleComment: {
    patterns: [
      // An escaped line break ends it too.
      token("comment.line.double-slash", re`${SLASH}{2}(?:[^"\\\n]|\\[^nr\n])*+`),
      {
        name: scope("comment.block"),
        begin: re`${SLASH}\*`,
        end: re`\*${SLASH}|${END_OF_RULE}`,
        patterns: [{ match: re`\\.` }],
      },
    ],
  },

  // A regular expression is only ever an argument, so a slash anywhere else is a division.
  parenthesis: {
    begin: re`\(`,
    end: re`${END_OF_RULE}|${CLOSING_BRACE}|(?=\S)`,
    applyEndPatternLast: true,
    patterns: [...include("ruleComment", "regex"), token("constant.character.escape", re`\\[nrt]`)],
  },

  name: {
    patterns: [
      token("entity.name.function", re`${NAME}(?=\s*\()`),
      {
        match: re`(\.)\s*(${NAME})(?!\s*\()`,
        captures: groups("punctuation.accessor", "variable.other.property"),
      },
      token("constant.language", oneOf("true|false|null")),
      token(
        "variable.language",
        oneOf("auth|data|newData|root|now|query|http|OrderBy(?:Key|Value|Priority)"),
      ),
      token("variable.other.constant.wildcard", re`\$${NAME_PART}*`),
      token("variable.other", NAME),
    ],
  },

  operator: {
    patterns: [
      token("keyword.operator.comparison", "[=!]==?|[<>]=?"),
      token("keyword.operator.logical", re`&&|\|\||!`),
      token("keyword.operator.arithmetic", `[-+*%]|${SLASH}`),
      token("keyword.operator.ternary", "[?:]"),
    ],
  },

  regex: {
    name: scope("string.regexp"),
    begin: SLASH,
    end: `${SLASH}([a-z]*)|${END_OF_RULE}|${END_OF_LINE}`,
    endCaptures: groups("keyword.other.flag"),
    patterns: [
      ...include("regexEscape"),
      {
        name: scope("constant.other.character-class.set.regexp"),
        begin: re`\[`,
        end: re`\]|${END_OF_RULE}|${END_OF_LINE}`,
        patterns: include("regexEscape"),
      },
      token("keyword.control.anchor.regexp", "[$^]"),
      token("keyword.operator.quantifier.regexp", re`[*+?]|\{\d+(?:,\d*)?\}`),
      token("keyword.operator.or.regexp", re`\|`),
      token("punctuation.definition.group.regexp", "[()]"),
    ],
  },

  regexEscape: {
    patterns: [
      token("constant.other.character-class.regexp", re`\\\\[dwsDWS]`),
      token("constant.character.escape", RULE_ESCAPE),
      ...include("escape"),
    ],
  },
};

// The TextMate grammar. It does not nest objects, so a missing brace cannot change a colour.
// The JSON parts have VS Code's own JSON scopes, for which themes have colours.
import { expression } from "./expression.js";
import { CLOSING_BRACE, groups, include, JSON_ESCAPE, NEXT_KEY, re, scope, token } from "./fragments.js";

const TEXT = re`(?:[^"\\\n]|\\.)*+`;
const BEFORE_COLON = re`(?=\s*(?:/\*.*?\*/\s*)?:)`;

const stringToken = (name, match) => ({
  name: `string.json ${scope(name)}`,
  match,
  captures: { 0: { patterns: include("escape") } },
});

const json = {
  comment: {
    patterns: [
      token("comment.line.double-slash", re`//.*\n?`),
      { name: scope("comment.block"), begin: re`/\*`, end: re`\*/` },
    ],
  },

  // From a rule's key to the end of its string, or to whatever stands in place of one.
  ruleMember: {
    begin: re`("\.(?:read|write|validate)")`,
    beginCaptures: groups("string.json keyword.control.rule"),
    end: re`(?!\G)(?<=")|(?=[^\s:"/])|(?="[^"\\,}]*"\s*:)`,
    patterns: include("comment", "rule", "punctuation"),
  },

  // `meta.embedded` makes the editor treat it as code: brackets pair up and quotes close.
  rule: {
    contentName: scope("meta.embedded.expression"),
    begin: '(")',
    beginCaptures: groups("string.json punctuation.definition.string.begin"),
    end: `(")|${NEXT_KEY}|${CLOSING_BRACE}`,
    endCaptures: groups("string.json punctuation.definition.string.end"),
    patterns: include("expression"),
  },

  // Only a rule may run over several lines.
  string: {
    patterns: [
      stringToken("keyword.control.rule", re`"\.indexOn"`),
      stringToken("variable.other.constant.wildcard", re`"\$${TEXT}"`),
      stringToken("support.type.property-name.json", `"${TEXT}"${BEFORE_COLON}`),
      stringToken("string.quoted.double.json", `"${TEXT}"?`),
    ],
  },

  escape: {
    patterns: [
      token("constant.character.escape", JSON_ESCAPE),
      // Wilddog's way to continue a line.
      token("constant.character.escape", re`\\(?=\s*$)`),
      token("invalid.illegal.escape", re`\\.`),
    ],
  },

  literal: {
    patterns: [
      token("constant.language.json", re`\b(?:true|false|null)\b`),
      token("constant.numeric.json", re`-?\b\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`),
    ],
  },

  punctuation: token("punctuation.separator.json", "[:,]"),
};

export const grammar = {
  name: "Database Rules",
  scopeName: "source.database-rules",
  patterns: include("comment", "ruleMember", "string", "literal", "punctuation"),
  repository: { ...json, ...expression },
};

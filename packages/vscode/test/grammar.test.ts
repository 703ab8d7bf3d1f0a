import { DIALECTS } from "@rules-lint/language";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { colours, tokenize } from "./tokenize";

const raw = String.raw;
/** The colours of a rule, given as it is written between its quotes. */
const ruleColours = (rule: string) => colours(`".read": "${rule}"`).slice(1);
const scopeOf = (text: string, part: string) => colours(text).find(([token]) => token === part)?.[1];

describe("the file", () => {
  test("keys, values and comments", () => {
    const text = `{ /* a\nb */ "用户": { "$uid": { ".indexOn": ["age"], ".read": true } } } // end`;
    expect(colours(text)).toEqual([
      ["/*", "comment.block"],
      [" a", "comment.block"],
      ["b ", "comment.block"],
      ["*/", "comment.block"],
      ['"用户"', "support.type.property-name.json"],
      ['"$uid"', "variable.other.constant.wildcard"],
      ['".indexOn"', "keyword.control.rule"],
      ['"age"', "string.quoted.double.json"],
      ['".read"', "keyword.control.rule"],
      ["true", "constant.language.json"],
      ["// end", "comment.line.double-slash"],
    ]);
  });

  test.each([
    '".write":"now"',
    '".validate" /* why */ : /* so */ "now"',
    '".read":\n  "now"',
    '".read"\n  : "now"',
    '".read": // was "true"\n  "now"',
    '".read": true, ".write": "now"',
    '".read":\n".write": "now"',
    '".read": "true"\n".write": "now"',
    '".read": "true\n", ".write": "now"',
    '".read":"",".write":"now"',
  ])("finds the rule in %j", (text) => {
    expect(scopeOf(text, "now")).toBe("variable.language");
  });

  test.each(['".indexOn": "now"', '"read": "now"', '".reed": "now"', '".read": true, ".indexOn": "now"'])(
    "finds no rule in %j",
    (text) => {
      expect(scopeOf(text, '"now"')).toBe("string.quoted.double.json");
    },
  );

  test("a rule is code to the editor, not a string", () => {
    const parenthesis = tokenize('".read": "(now)"')[0].find(({ text }) => text === "(");
    expect(parenthesis.scopes).toEqual(["meta.embedded.expression"]);
  });
});

describe("a rule", () => {
  test("names, literals and operators", () => {
    expect(
      ruleColours("!data.child($用户).exists() &&\r\n auth.token.now >= 1.5e3 ? null : nowhere"),
    ).toEqual([
      ["!", "keyword.operator.logical"],
      ["data", "variable.language"],
      ["child", "entity.name.function"],
      ["$用户", "variable.other.constant.wildcard"],
      ["exists", "entity.name.function"],
      ["&&", "keyword.operator.logical"],
      ["auth", "variable.language"],
      ["token", "variable.other.property"],
      ["now", "variable.other.property"],
      [">=", "keyword.operator.comparison"],
      ["1.5e3", "constant.numeric"],
      ["?", "keyword.operator.ternary"],
      ["null", "constant.language"],
      [":", "keyword.operator.ternary"],
      ["nowhere", "variable.other"],
    ]);
  });

  test("every variable of every dialect", () => {
    const names = Object.values(DIALECTS).flatMap((dialect) => [...dialect.variables.keys()]);
    expect(ruleColours(names.join(" "))).toEqual(names.map((name) => [name, "variable.language"]));
  });

  test.each([
    ["'a // b'", "string.quoted.single"],
    [raw`'it\\'s'`, "string.quoted.single"],
    [raw`'a\\\\'`, "string.quoted.single"],
    [raw`'say \"hi\"'`, "string.quoted.single"],
    [raw`\u0027a\u0027`, "string.quoted.single"],
    ["'a\\\\\nb'", "string.quoted.single"],
    [raw`\"it's\"`, "string.quoted.double"],
    [raw`\"a\\\"b\"`, "string.quoted.double"],
    ["/^a$/i", "string.regexp"],
    ["/[/')]/", "string.regexp"],
    [raw`/^https:\\/\\//`, "string.regexp"],
    [raw`\/a\\\/b\/`, "string.regexp"],
    [raw`/[\\]\"]{1,2}/`, "string.regexp"],
    [raw`/* it's \"a\" */`, "comment.block"],
    ["/* a\n} */", "comment.block"],
  ])("%s is one %s", (literal, scope) => {
    const tokens = tokenize(`".read": "f(\n${literal}) && now"`).flat();
    const inside = tokens.filter(({ scopes }) => scopes.includes(scope)).map(({ text }) => text);
    expect(inside.join("")).toBe(literal.replace("\n", ""));
    expect(tokens.at(-2)).toEqual({ text: "now", scopes: ["meta.embedded.expression", "variable.language"] });
  });

  test("the parts of a regular expression", () => {
    expect(ruleColours(raw`(/^[a-z]+\\.|\\d{2}/i)`)).toEqual([
      ["/", "string.regexp"],
      ["^", "keyword.control.anchor.regexp"],
      ["[", "constant.other.character-class.set.regexp"],
      ["a-z", "constant.other.character-class.set.regexp"],
      ["]", "constant.other.character-class.set.regexp"],
      ["+", "keyword.operator.quantifier.regexp"],
      [raw`\\.`, "constant.character.escape"],
      ["|", "keyword.operator.or.regexp"],
      [raw`\\d`, "constant.other.character-class.regexp"],
      ["{2}", "keyword.operator.quantifier.regexp"],
      ["/", "string.regexp"],
      ["i", "keyword.other.flag"],
    ]);
  });

  test.each(["now / 2 / 3", "(now) / 2 / 3", "(now\n / 2 / 3)"])("%j divides", (rule) => {
    expect(ruleColours(rule).filter(([, scope]) => scope === "keyword.operator.arithmetic")).toHaveLength(2);
  });

  test.each(["\n", raw`\n`])("a line comment ends at %j", (lineBreak) => {
    const found = ruleColours(`// it's${lineBreak}now`);
    expect([found[0], found.at(-1)]).toEqual([
      ["// it's", "comment.line.double-slash"],
      ["now", "variable.language"],
    ]);
  });

  test("an escape that JSON lacks is marked, but a continued line is not", () => {
    expect(scopeOf(raw`".read": "(/a\.b/)"`, raw`\.`)).toBe("invalid.illegal.escape");
    expect(scopeOf('".read": "true && \\\n now"', "\\")).toBe("constant.character.escape");
  });
});

describe("an unfinished rule keeps its colours to itself", () => {
  const rest = `  "posts": {\n    // it's "public"\n    ".read": "now > 0 &&\n true"\n  }\n}`;
  const visible = (text: string) =>
    tokenize(text).map((line) =>
      line.filter((token) => token.text.trim()).map((token) => [token.text.trim(), ...token.scopes]),
    );
  const expectRestUnchanged = (member: string, following = rest) => {
    const expected = visible(following);
    expect(visible(`${member}\n${following}`).slice(-expected.length), member).toEqual(expected);
  };

  test("wherever typing stops, with or without the closing quote", () => {
    const rule = raw`$a == 'it\\'s' /* b */ && x.matches(/^[a\\]]+\\/$/i) // c
      || y == \"d\"`;
    for (let length = 0; length <= rule.length; length++) {
      for (const end of ["", '"', '",']) expectRestUnchanged(`".write": "${rule.slice(0, length)}${end}`);
    }
  });

  test.each(["auth !=", "data.child('a", "x.matches(", "x.matches(/[a"])("before a brace: %s", (rule) => {
    expectRestUnchanged(`".write": "${rule}`, `  },\n${rest}`);
  });

  test("whatever it holds", () => {
    const piece = fc.constantFrom(..."'()[]/a \n😀", "\\a", "/*", "//", '\\"', "\\\\", "\\n");
    const rules = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
    fc.assert(
      fc.property(rules, (rule) => expectRestUnchanged(`".write": "${rule}`)),
      { seed: 1, numRuns: 500 },
    );
  });
});

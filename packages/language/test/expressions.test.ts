import { describe, expect, test } from "vitest";
import { type Expression, parseExpression } from "../src";
import { faultsIn, fileWith, kindsIn } from "./support";

describe("syntax", () => {
  test.each([
    ["1.5", 1.5],
    [".5", 0.5],
    ["2.e1", 20],
    ["0x1F", 31],
    ["017", 15],
    ["1e309", Infinity],
    [String.raw`'\'\x41\u0042\103\n\q'`, "'ABC\nq"],
    ["'a\\\nb'", "ab"],
    ['"\t"', "\t"],
    ["null", null],
  ])("the literal %s", (source, value) => {
    expect(parseExpression(source).expression).toMatchObject({ type: "literal", value });
  });

  function bracketed(node: Expression): string {
    if (node.type === "binary") return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
    if (node.type === "logical") return `(${node.operands.map(bracketed).join(` ${node.operator} `)})`;
    if (node.type === "unary") return `(${node.operator}${bracketed(node.operand)})`;
    if (node.type === "member") return `${bracketed(node.left)}.${node.name}`;
    if (node.type !== "conditional") return node.name;
    return `(${bracketed(node.test)} ? ${bracketed(node.whenTrue)} : ${bracketed(node.whenFalse)})`;
  }

  test.each([
    ["a || b && c === d < e + f * -g.h", "(a || (b && (c == (d < (e + (f * (-g.h)))))))"],
    ["a - b - c", "((a - b) - c)"],
    ["!a !== b", "((!a) != b)"],
    ["a && b && c", "(a && b && c)"],
    ["a ? b : c ? d : e", "(a ? b : (c ? d : e))"],
    ["a['b']", "a.b"],
  ])("%s groups as %s", (source, grouped) =>
    expect(bracketed(parseExpression(source).expression)).toBe(grouped),
  );

  test.each([
    "true;",
    "!!true",
    "/* a */ true // b",
    "true // a\n&& true",
    "auth.é中 == 1",
    "auth\u00a0!= null",
    "- -1 == 1",
  ])("loads: %j", (rule) => expect(faultsIn(fileWith(rule))).toEqual([]));

  test.each([
    ...[
      "",
      "// only a comment",
      "true; true",
      "true;;",
      ";true",
      "true\ntrue",
      "09 == 9",
      "1e == 1",
      "'a\nb' == ''",
    ],
    ...[
      "+1 == 1",
      "--1 == 1",
      "~1 == 1",
      "typeof now == ''",
      "void 0 == null",
      "`a` == ''",
      "😀",
      "now = 1",
      "now++ > 1",
    ],
    ...["&", "|", "^", "<<", ">>", ">>>", "**", ",", "in", "instanceof", "??", "&=", "=>"].map(
      (sign) => `now ${sign} 1`,
    ),
    ...[
      "auth?.uid == ''",
      "var a",
      "now == {a: 1}",
      "function () {}",
      "(true",
      "true)",
      "true ? true",
      "auth. == 1",
      "auth[1",
    ],
  ])("is a syntax error: %j", (rule) => expect(kindsIn(fileWith(rule))).toEqual(["expression-syntax"]));
});

describe("types", () => {
  test.each([
    "auth.any.depth.length.more == 1",
    "auth > 1 && auth.uid - 1 > 0",
    "auth.token[$id] == auth.token.list[0]",
    "auth.uid.contains != null",
    "root['exists']()",
    "$id == 1 && $id > 1",
    "(1 + 2).length > 0",
    "data.getPriority().contains('a')",
    "data.hasChildren() && data.hasChildren([]) && data.hasChildren((['a/' + auth.uid, auth.uid]))",
    "$id.matches((/a/i))",
    "(true ? data.child : data.parent)('a').exists()",
    "(true ? 1 : 'a') + 1 == 2",
    "query.orderByKey && query.limitToLast <= 5 && query.startAt.length > 0",
    "query.orderByChild == 'a/b' || query.orderByChild == null || query.orderBy == OrderByKey",
    "http.encodeURL($id) == ''",
  ])("loads: %s", (rule) => expect(faultsIn(fileWith(rule))).toEqual([]));

  test.each([
    ["undefined == null", "unknown-variable undefined"],
    ["Math.abs(1) == 1", "unknown-variable Math"],
    ["this == null", "unknown-variable this"],
    ["false && nope", "unknown-variable nope"],
    ["data.val()", "type-mismatch data.val()"],
    ["!auth.uid", "type-mismatch auth.uid"],
    ["true && auth.token.admin", "type-mismatch auth.token.admin"],
    ["now ? true : false", "type-mismatch now"],
    ["true ? data.val() : true", "type-mismatch true ? data.val() : true"],
    ["data == null", "type-mismatch data"],
    ["data.exists == true", "type-mismatch data.exists"],
    ["now > true", "type-mismatch true"],
    ["null + 1 == 1", "type-mismatch null"],
    ["$id % 2 == 0", "type-mismatch $id"],
    ["-$id == 0", "type-mismatch $id"],
    ["$id.length() > 0", "type-mismatch length()"],
    ["['a'] == null", "type-mismatch ['a']"],
    ["auth[true] == 1", "type-mismatch true"],
    ["query.orderByChild == $id", "type-mismatch $id"],
    ["query.orderByChild == 'a.b'", "type-mismatch 'a.b'"],
    ["data.val().a == 1", "unknown-member a"],
    ["data.isObject()", "unknown-member isObject"],
    ["auth.uid.trim() == ''", "unknown-member trim"],
    ["now.length > 0", "unknown-member length"],
    ["query.orderByChild.length > 0", "unknown-member length"],
    ["query.limitToFirst.length > 0", "unknown-member length"],
    ["/a/.test($id)", "unknown-member test"],
    ["$id[0] == 'a'", "unknown-member 0"],
    ["(true ? data : null).exists()", "unknown-member exists"],
    ["data.hasChild(null)", "invalid-arguments null"],
    ["data.hasChildren([1])", "invalid-arguments 1"],
    ["data.hasChildren(data.val())", "invalid-arguments data.val()"],
    ["data.child().exists()", "invalid-arguments child()"],
    ["$id.replace('a') == ''", "invalid-arguments replace('a')"],
    ["$id.matches(data.val())", "invalid-arguments data.val()"],
  ])("refuses %s", (rule, fault) => expect(faultsIn(fileWith(rule))).toEqual([fault]));

  test("newData is in every rule but .read, and query in all", () => {
    const rule = "newData.exists() || query.orderByKey";
    expect(faultsIn(fileWith(rule, "read"))).toEqual(["unknown-variable newData"]);
    expect(faultsIn(fileWith(rule, "validate"))).toEqual([]);
  });

  test("one slip gives one finding, and each slip in a rule is found", () => {
    expect(faultsIn(fileWith("!nope.child('a').val().length + 1 > 2 == data.b.c()"))).toEqual([
      "unknown-variable nope",
      "type-mismatch !nope.child('a').val().length",
      "unknown-member b",
    ]);
  });
});

describe("patterns", () => {
  const matching = (pattern: string) => fileWith(`$id.matches(${pattern})`);

  test.each(
    String.raw`/a/i /^$/ /^/ /$/ /^()$/ /+/ /^)/ /a}/ /^(|a)$/ /(?=a)/ /(?:a)/ /a+?/ /a**/ /a{2}{3}/ /a{2,1}/ /a{2000}/
      /[z-a]/ /[^/]/ /[a^]/ /[$]/ /a\$b/ /[a-]/ /[]a]/ /[^\s@]\S/ /[\d\w]/ /\b\1/ /[[:alpha:]]/ /&~#@<>"/`.split(
      /\s+/,
    ),
  )("loads: %s", (pattern) => expect(faultsIn(matching(pattern))).toEqual([]));

  test.each(
    String.raw`/a/g /a/im /a^/ /a$b/ /(^a)/ /\p{L}/ /a{,2}/ /a{x}/ /a{/ /a{2/ /(a/ /a)b/ /^(a|)$/ /^a|$/ /^[]$/ /a\$/
      /[a\\]/ /a{100000}/ /(a{1000}){1000}/ /a{2147483648}/`.split(/\s+/),
  )("refuses %s", (pattern) => expect(kindsIn(matching(pattern))).toEqual(["invalid-regex"]));
});

import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { bytesWithText, decode, encode } from "../src";

const commented = (comment: string) => `{\r\n\t// ${comment}\r\n\t"rules": {}\r\n}\r\n`;

test.each([
  ["UTF-8", false, "用户 é 😀"],
  ["UTF-8", true, "用户"],
  ["UTF-16LE", true, "用户 😀"],
  ["UTF-16BE", true, "用户 😀"],
  ["UTF-16LE", false, "一 用户 😀"],
  ["UTF-16BE", false, "一 用户 😀"],
  ["UTF-32LE", true, "用户"],
  ["UTF-32BE", true, "用户"],
  ["GBK", false, "只有登录的用户可以读"],
  ["GBK", false, "读"],
  ["GBK", false, "用户id和uid"],
  ["GBK", false, "用戶資料 誠"],
  ["Windows-1252", false, "café"],
  ["Windows-1252", false, "Informação"],
  ["Windows-1252", false, "Größe für Schlüssel"],
  ["Windows-1252", false, "€5 – “quoted” Œuvre"],
  ["Windows-1252", false, "don’t"],
])("%s (mark: %s) with %s decodes, and encodes back", (encoding, hasBom, comment) => {
  const text = commented(comment);
  const bytes = iconv.encode(text, encoding, { addBOM: hasBom });
  expect(decode(bytes)).toEqual({ text, encoding, hasBom });
  expect(encode(decode(bytes))).toEqual(bytes);
});

test("UTF-8 with a stray byte keeps its other characters, and cannot be saved back", () => {
  const decoded = decode(Buffer.concat([Buffer.from("// 用户 "), Buffer.of(0xe9), Buffer.from("\n{}")]));
  expect(decoded.text).toBe("// 用户 \ufffd\n{}");
  expect(decoded.encoding).toBe("a mix of UTF-8 and another encoding");
  expect(encode(decoded)).toBeUndefined();
});

test("a binary file is given no encoding to warn of", () => {
  expect(decode(Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")).encoding).toBe("UTF-8");
  expect(decode(Buffer.alloc(64)).encoding).toBe("UTF-8");
});

test("a character that the encoding lacks is not replaced", () => {
  expect(encode({ text: "用户", encoding: "Windows-1252", hasBom: false })).toBeUndefined();
});

test("any bytes decode, and are saved back exactly or not at all", () => {
  const marks = fc.constantFrom<number[]>(
    [],
    [0xef, 0xbb, 0xbf],
    [0xff, 0xfe],
    [0xfe, 0xff],
    [0xff, 0xfe, 0, 0],
  );
  const bodies = fc.array(fc.oneof(fc.integer({ min: 0x20, max: 0xff }), fc.constant(0)));
  fc.assert(
    fc.property(marks, bodies, (mark, body) => {
      const bytes = Buffer.from([...mark, ...body]);
      const file = { ...decode(bytes), bytes };
      expect([bytes, undefined]).toContainEqual(bytesWithText(file, file.text));
    }),
    { seed: 1, numRuns: 500 },
  );
});

import fc, { type Arbitrary } from "fast-check";

/** What is typed into a text: the signs of JSON, of rules and of patterns, and characters that are often mishandled. */
const INSERTS = [
  ...`{}[]():,;"'\`\\/.!?-+*%<>=&|^$# \t\n\r0a“”，：（中😀\u00a0\u200b\u2028\ufeff\ud800\0`,
  ...String.raw`// /* */ \" \\ \n \u12 \u0000 && || === {2} {3,1} [^ \\d 1e999 09 .5 null true auth $uid`.split(
    " ",
  ),
  ...`.val() .parent() .length .child('') .matches(/a/) .replace('','a') __proto__ constructor`.split(" "),
  ...`".read": ".validate":false, ".indexOn": "$x":{}, "rules": \r\n`.split(" "),
  "// rules-lint-disable-next-line ",
  "/* rules-lint-disable-file public-read */",
];

type Damage = (text: string) => string;

const place = fc.noBias(fc.nat(1_000_000));
const splice = (text: string, at: number, cut: number, insert: string) =>
  text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + cut);

/** Swapping whole words leaves the syntax sound, so the damage reaches the type checker and the checks. */
const WORD = /[\w$]+|[=!<>]=+|&&|\|\|/g;

const damages: Arbitrary<Damage> = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(place, fc.nat(2), fc.constantFrom(...INSERTS)).map(
      ([at, cut, insert]): Damage =>
        (text) =>
          splice(text, at, cut, insert),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(place, fc.nat(40)).map(
      ([at, cut]): Damage =>
        (text) =>
          splice(text, at, cut, ""),
    ),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(place, place, fc.nat(60)).map(
      ([at, from, length]): Damage =>
        (text) =>
          splice(text, at, 0, text.slice(from % (text.length + 1)).slice(0, length)),
    ),
  },
  {
    weight: 4,
    arbitrary: fc.tuple(place, place).map(([one, other]): Damage => (text) => {
      const words = [...text.matchAll(WORD)];
      const [old, fresh] = [words[one % words.length], words[other % words.length]];
      return old ? splice(text, old.index, old[0].length, fresh[0]) : text;
    }),
  },
);

/** The texts with a few slips each. Some are cut short, as a file is while it is typed. */
export function damaged(texts: Arbitrary<string>): Arbitrary<string> {
  return fc
    .tuple(texts, fc.array(damages, { minLength: 1, maxLength: 4 }), fc.nat(9), place)
    .map(([text, slips, luck, end]) => {
      const result = slips.reduce((sofar, slip) => slip(sofar), text);
      return luck === 5 ? result.slice(0, end % (result.length + 1)) : result;
    });
}

import fs from "node:fs";
import fc, { type Arbitrary } from "fast-check";
import * as ohm from "ohm-js";

/** Deeper than this, each choice is the first and each repetition the shortest, which ends the text. */
const DEEPEST = 60;
const CHARACTERS = [..."ab01 _-/\\'\"[]^$.é中😀\n\u2028\ud800"];

/**
 * Text derived from a grammar in grammar/. Lookaheads are not honoured, so some of it is refused.
 * `words` gives likely texts for rules, such as real names, so that the later stages are reached too.
 */
export function grammarTexts(name: string, words: Record<string, readonly string[]> = {}): Arbitrary<string> {
  const grammar = ohm.grammar(fs.readFileSync(new URL(`../../grammar/${name}.ohm`, import.meta.url), "utf8"));
  const { Alt, Apply, Iter, Opt, Param, Plus, Range, Seq, Terminal, Lookahead, Not } = ohm.pexprs;

  return fc.array(fc.nat(0xffff).map(scatter), { maxLength: 400, size: "max" }).map((choices) => {
    let next = 0;
    const derive = (part, depth: number, params: (() => string)[]): string => {
      const choose = (count: number) => (depth > DEEPEST ? 0 : (choices[next++] ?? 0) % count);
      const oneOf = (list) => list[choose(list.length)];
      const inner = (child) => derive(child, depth, params);
      if (part instanceof Terminal) return part.obj;
      if (part instanceof Seq) return part.factors.map(inner).join("");
      if (part instanceof Alt) return inner(oneOf(part.terms));
      if (part instanceof Param) return params[part.index]();
      if (part instanceof Not || part instanceof Lookahead) return "";
      if (part instanceof Range) return oneOf([part.from, part.to]);
      if (part instanceof Iter) {
        const extra = oneOf(part instanceof Opt ? [0, 0, 1] : [0, 0, 0, 0, 0, 1, 1, 2]);
        return Array.from({ length: extra + Number(part instanceof Plus) }, () => inner(part.expr)).join("");
      }
      if (!(part instanceof Apply)) return oneOf(CHARACTERS);
      const likely = words[part.ruleName];
      if (likely && choose(10) < 9) return oneOf(likely);
      const args = part.args.map((arg) => () => inner(arg));
      return derive(grammar.rules[part.ruleName].body, depth + 1, args);
    };
    return derive(new Apply(grammar.defaultStartRule), 0, []);
  });
}

/** fast-check favours the ends of a range. Zero stays zero, so that shrinking still simplifies. */
const scatter = (choice: number) => (choice * 40_503) % 65_521;

import fs from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { grammar as definition } from "../syntax/grammar.js";

await oniguruma.loadWASM(
  fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(JSON.stringify(definition)),
});
const grammar = await registry.loadGrammar(definition.scopeName);

/** The tokens of each line, as VS Code makes them. Scopes are outermost first, without the language's name. */
export function tokenize(text: string) {
  let state = textmate.INITIAL;
  return text.split(/\r?\n/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes: scopes.slice(1).map((scope) => scope.replace(/\.database-rules$/, "")),
    }));
  });
}

/** Each coloured token with its innermost scope, leaving out punctuation. */
export function colours(text: string) {
  return tokenize(text)
    .flat()
    .map((token) => [token.text, token.scopes.at(-1) ?? "meta"])
    .filter(([text, scope]) => text !== "" && !/^(meta|punctuation)/.test(scope));
}

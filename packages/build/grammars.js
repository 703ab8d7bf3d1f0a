// Compiles grammar/*.ohm ahead of time: building a grammar at start-up costs about 100 ms.
import fs from "node:fs";
import * as ohm from "ohm-js";

const root = new URL("../../", import.meta.url);
const generated = new URL("packages/language/src/generated/", root);

fs.mkdirSync(generated, { recursive: true });
for (const name of ["expression", "regex"]) {
  const grammar = ohm.grammar(fs.readFileSync(new URL(`grammar/${name}.ohm`, root), "utf8"));
  fs.writeFileSync(
    new URL(`${name}-recipe.ts`, generated),
    `// Generated from grammar/${name}.ohm.\nexport const recipe: string = ${JSON.stringify(grammar.toRecipe())};\n`,
  );
}

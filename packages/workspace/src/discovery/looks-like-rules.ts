// This module imports nothing, so that an editor extension can ask before it starts the server.

/** White space, comments, and the lines that a merge or another language's habits leave above the brace. */
const PREAMBLE = /\s+|\/\/.*|\/\*[^]*?\*\/|#.*|<{7}.*/y;
const OPENING = /^(?:\{|["'“]?rules["'”]?\s*:)/i;
const RULE_KEY =
  /(?:["'“‘]\.(?:read|write|validate|indexOn)\s?["'”’]|[\s{,]\.(?:read|write|validate|indexOn))\s*[:：]/i;
const WRAPPER = /^\{\s*["']?rules["']?\s*:\s*\{/;
/** Inside the wrapper less is needed: a rule without its dot, any key with a dot, or a wildcard. */
const RULE_LIKE =
  /["'](?:read|write)["']\s*:\s*(?:true|false|"(?:true|false|auth\b))|[{,]\s*"\.[a-zA-Z]+"|"\$\w+"\s*:\s*\{/;
const NO_RULES = /^\{\s*"rules"\s*:\s*\{\s*\}\s*\}\s*$/;

/** Whether a text is meant as a rules file, even a malformed one. Other tools' files have a "rules" key too. */
export function looksLikeRules(text: string): boolean {
  const body = afterPreamble(text);
  if (!OPENING.test(body)) return false;
  if (RULE_KEY.test(body)) return true;
  const bare = body.startsWith("{") ? `{${afterPreamble(body.slice(1))}` : body;
  return NO_RULES.test(bare) || (WRAPPER.test(bare) && RULE_LIKE.test(bare));
}

function afterPreamble(text: string): string {
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  return text.slice(start);
}

import type { Remark } from "../problem";

interface ForeignText {
  readonly sign: RegExp;
  readonly message: string;
  readonly help: string;
}

const FOREIGN_TEXTS: readonly ForeignText[] = [
  {
    // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
    sign: /[\x00-\x08\x0e-\x1a]/,
    message: "This is a binary file, not text.",
    help: "Check the path. A rules file is JSON text, saved as UTF-8.",
  },
  {
    sign: /^<{7}(?: .*)?$/m,
    message: "This file holds an unresolved merge conflict.",
    help: "Keep one side, and delete the <<<<<<<, ======= and >>>>>>> lines.",
  },
  {
    sign: /^```.*/m,
    message: "This is a Markdown code fence, not JSON.",
    help: "Remove the ``` lines, and any text outside them.",
  },
  {
    sign: /^[ \t]*(?:rules_version\s*=|service\s+(?:cloud\.firestore|firebase\.storage)).*/m,
    message: "These are Firestore or Cloud Storage rules, which is another language.",
    help: 'Realtime Database rules are JSON: { "rules": { … } }. Check which file "database" names in firebase.json.',
  },
  {
    sign: /^(?:path[ \t]+\/\S*|type[ \t]+\w+)[^\n"{;]{0,200}[{;]/m,
    message: "This is Bolt source, which the server does not read.",
    help: "Compile it to JSON with firebase-bolt, then lint and deploy the result.",
  },
];

/** Recognises a file that is not malformed rules but something else, so that one finding says it all. */
export function recognizeForeignText(text: string): Remark | undefined {
  for (const { sign, message, help } of FOREIGN_TEXTS) {
    const match = sign.exec(text);
    if (match) return { message, help, span: { start: match.index, end: match.index + match[0].length } };
  }
  return undefined;
}

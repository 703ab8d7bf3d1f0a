import { belongsToOther, otherDialect } from "../dialects";
import type { Variable } from "../expression/ast";
import { placeholderName } from "../keys";
import { type Problem, suggestion } from "../problem";
import { spanOf } from "../text/span";
import { nearest } from "../text/spelling";
import { excerpt, listOf } from "../text/wording";
import { documentedNames } from "./builtins";
import type { Scope } from "./scope";

const NO_LIBRARY = "Rules have none of JavaScript's global objects or functions.";

type Advice = [help: string, replacement?: string];

function each(names: string, advice: Advice): [string, Advice][] {
  return names.split(" ").map((name) => [name, advice]);
}

/** Names from JavaScript, the client SDKs and Firestore's rules: what to do instead, and the spelling if there is one. */
const HABITS = new Map<string, Advice>([
  ...each("undefined nil None", ["What is missing is null.", "null"]),
  ...each("user currentUser", ["The signed-in user is auth.", "auth"]),
  ...each("oldData prevData snapshot snap", [
    "The stored data is data, and what is being written is newData.",
  ]),
  ...each("timestamp serverTimestamp ServerValue TIMESTAMP firebase", [
    "The server's time is now. To require a server timestamp, write newData.val() === now.",
  ]),
  ["key", ["A node's key is the $wildcard in its path."]],
  ["get", ["That is Firestore's. To read elsewhere, write root.child('a/b').val()."]],
  [
    "request",
    [
      "That is Firestore's. Here, request.auth is auth, request.time is now, and request.resource is newData.",
    ],
  ],
  ["resource", ["That is Firestore's. Here, resource.data.x is data.child('x').val()."]],
  ["this", ["The value being written is newData, and the stored one is data.", "newData"]],
  ["uid", ["The user's id is auth.uid.", "auth.uid"]],
  ["Date", ["The server's time is now, in milliseconds."]],
  ["Math", [`${NO_LIBRARY} To test for a whole number, write x % 1 === 0.`]],
  ["String", [`${NO_LIBRARY} To turn a number into text, write x + ''.`]],
  ["parseInt", [`${NO_LIBRARY} Turn the number into text instead: x + ''.`]],
  ["Number", [`${NO_LIBRARY} Turn the number into text instead: x + ''.`]],
  ["Object", [`${NO_LIBRARY} Test children with hasChildren() and a $wildcard rule.`]],
  ["Array", [`${NO_LIBRARY} A list is a node with numbered children: test it with hasChildren().`]],
]);

export function unknownVariable(variable: Variable, scope: Scope): Problem {
  const { name } = variable;
  const span = spanOf(variable);
  const [help, replacement] = adviceFor(variable, scope);
  return {
    kind: "unknown-variable",
    message: scope.dialect.variables.has(name)
      ? "A .read rule has no newData, since a read changes nothing."
      : name.startsWith("$")
        ? `No key above this rule is called ${excerpt(name)}.`
        : `There is no variable called ${excerpt(name)}.`,
    help,
    span,
    repairs: replacement ? [suggestion(`Replace it with ${replacement}`, span, replacement)] : [],
  };
}

function adviceFor({ name, end }: Variable, { dialect, kind, wildcards, path = "", source }: Scope): Advice {
  if (dialect.variables.has(name)) return ["Test the stored value with data.", "data"];
  if (otherDialect(dialect).variables.has(name)) return [belongsToOther(name, dialect)];

  const unreadable = wildcards.find(
    (wildcard) => wildcard.startsWith(name) && /[^\w$]/.test(wildcard.charAt(name.length)),
  );
  if (unreadable)
    return [
      `The name ends at ${name}, so ${unreadable} cannot be used in a rule. Rename that key, with _ between the words.`,
    ];

  const bare = name.replace(/^\$/, "");
  const placeholder = path.split("/").find((key) => placeholderName(key) === bare || `$${key}` === name);
  if (placeholder && !wildcards.includes(`$${bare}`)) {
    return [
      `The key "${excerpt(placeholder)}" is not a wildcard of that name. Write $${excerpt(bare)}, both as the key and in the rule.`,
    ];
  }
  const next = source.slice(end, end + 10).trimStart()[0];
  const method = wildcards.includes(`$${name}`) ? undefined : dialect.members.snapshot.get(name);
  if (method) {
    const member = `${kind === "validate" ? "newData" : "data"}.${name}`;
    const hasArguments = method.parameters?.length !== 0;
    const help = `${name}() is a method. Call it on a snapshot, as in ${member}(${hasArguments ? "…" : ""}).`;
    return next === "(" ? [help, member] : [help, hasArguments ? undefined : `${member}()`];
  }

  const variables = documentedNames(dialect.variables).filter(
    (known) => kind !== "read" || known !== "newData",
  );
  const habit = HABITS.get(name);
  const near = wildcards.includes(`$${name}`)
    ? `$${name}`
    : nearest(name, [...wildcards, ...variables, "true", "false", "null"]);
  if (habit && near !== `$${name}`) return habit;
  if (near) return [`Did you mean ${near}?`, near];
  if (name.startsWith("$")) {
    const inScope =
      wildcards.length > 0 ? `Here you can use ${listOf(wildcards)}.` : "No wildcard is in scope here.";
    return [`A wildcard is visible only in its own node and below it. ${inScope}`];
  }
  if (next === "(") return ["Rules cannot define or call functions. Write the test out in full."];
  const known = `The variables here are ${listOf([...variables, ...wildcards])}.`;
  return next === "." ? [known] : [`If it is text, write '${excerpt(name)}'. ${known}`];
}

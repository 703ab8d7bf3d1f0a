import {
  childNodes,
  excerpt,
  isValidKey,
  joinPath,
  type RuleNode,
  type RulesFile,
  subtreeOf,
} from "@rules-lint/language";
import { childOf, childrenOf, type Data, dataAt } from "../evaluator/data";
import { Attempt, type Decision, nodesAlong } from "../evaluator/decide";

/** How many locations the search for a readable child may try. It only words a note. */
const MOST_TRIES = 500;
/** The paths of a large update are mostly alike. */
const MOST_TARGETS = 20;
const LONGEST_PATH = 100;

/** Explains the rules that an author would expect to have run, but that the server leaves out. */
export function notesOn({ root }: RulesFile, attempt: Attempt, decision: Decision): string[] {
  const isUngranted = decision.ungranted.length > 0;
  const targets = isUngranted ? decision.ungranted : attempt.targets;
  const notes = targets.slice(0, MOST_TARGETS).flatMap((target) => {
    const nodes = nodesAlong(root, target).map(([node]) => node);
    const own = nodes[target.length];
    if (isUngranted) return own ? rulesBelow(own, target, attempt) : [];
    if (!decision.allowed) return [];
    return [...overruled(nodes, target, attempt), ...(own ? skippedValidation(own, target, attempt) : [])];
  });
  return [...new Set(notes)];
}

function rulesBelow(node: RuleNode, target: readonly string[], attempt: Attempt): string[] {
  const { operation } = attempt.request;
  const kind = operation === "read" ? "read" : "write";
  const [below] = childNodes(node)
    .flatMap(subtreeOf)
    .flatMap((descendant) => descendant[kind] ?? [])
    .filter(({ source }) => source !== "false");
  if (!below) return [];
  const unheard = `${excerpt(below.path, LONGEST_PATH)} lies below ${show(target)}, so it is not consulted`;
  if (kind === "write") return [`${unheard}. Write to the children themselves, or list them in an update.`];
  const child = readableBelow(node, target, attempt);
  return [
    child
      ? `Rules are not filters: this user may read ${show(child)}, but a read of ${show(target)} needs a grant there or above. Read each child by its own path, or grant the list for a query.`
      : `Rules are not filters: ${unheard}.`,
  ];
}

/** Tries the stored keys first, then the user's own uid and a made-up key, level by level. */
function readableBelow(
  top: RuleNode,
  target: readonly string[],
  { request, before }: Attempt,
): readonly string[] | undefined {
  const plainRead = new Attempt({ ...request, query: undefined }, before);
  const uid = request.auth?.uid;
  const guesses = [...(typeof uid === "string" && isValidKey(uid) ? [uid] : []), "any-key"];
  const queue: [RuleNode, readonly string[], Data][] = [[top, target, dataAt(before, target)]];
  for (const [node, location, data] of queue) {
    if (node !== top && node.read && plainRead.consult(node.read, location).passed) return location;
    const stored = node.wildcard ? firstKeys(data) : [];
    for (const key of new Set([...stored, ...node.children.keys(), ...guesses])) {
      const child = node.children.get(key) ?? node.wildcard;
      if (child && queue.length < MOST_TRIES) queue.push([child, [...location, key], childOf(data, key)]);
    }
  }
  return undefined;
}

function firstKeys(data: Data): string[] {
  const keys: string[] = [];
  for (const [key] of childrenOf(data)) if (keys.push(key) === MOST_TRIES / 5) break;
  return keys;
}

function overruled(nodes: readonly RuleNode[], target: readonly string[], attempt: Attempt): string[] {
  const kind = attempt.request.operation === "read" ? "read" : "write";
  const verdicts = nodes.flatMap((node, depth) => {
    const rule = node[kind];
    return rule ? [attempt.consult(rule, target.slice(0, depth))] : [];
  });
  const granted = verdicts.slice(verdicts.findIndex(({ passed }) => passed));
  const refusal = granted.find(({ passed }) => !passed);
  return refusal
    ? [
        `${excerpt(refusal.rule.path, LONGEST_PATH)} would be false, but a deeper rule cannot take back a grant.`,
      ]
    : [];
}

function skippedValidation({ validate }: RuleNode, target: readonly string[], attempt: Attempt): string[] {
  const isDelete = attempt.request.operation !== "read" && !dataAt(attempt.after, target);
  return validate && isDelete ? [`${excerpt(validate.path, LONGEST_PATH)} does not run on a delete.`] : [];
}

function show(location: readonly string[]): string {
  return excerpt(joinPath(location), LONGEST_PATH);
}

import {
  ACTIONS,
  type Audience,
  defineCredentials,
  describeAudience,
  describeConditions,
  type Permissions,
} from "@rules-lint/engine";
import type { CodeLens } from "vscode-languageserver";
import type { RulesDocument } from "../document";
import type { Block } from "../markup";

const VERDICTS = { nobody: "nobody", below: "only by rules below", undecided: "undecided", granted: "" };

/** A path without permissions keeps its lens, so that the lines do not jump while a rule is half typed. */
export function codeLenses(
  document: RulesDocument,
  byPath: ReadonlyMap<string, Permissions | undefined>,
): CodeLens[] {
  return [...document.skeleton.nodes.values()].flatMap(({ path, keySpan }) => {
    if (!byPath.has(path)) return [];
    const permissions = byPath.get(path);
    const title = permissions
      ? linesOf(permissions, briefly, ", ").join("  |  ")
      : "access is unknown until the errors are fixed";
    return [{ range: document.rangeOf(keySpan), command: { title, command: "" } }];
  });
}

/** For a hover. */
export function describeAccess(permissions: Permissions): Block[] {
  const definitions = ACTIONS.flatMap((action) => permissions[action].audiences).flatMap(defineCredentials);
  return [...linesOf(permissions, inFull, "; "), ...new Set(definitions)];
}

function briefly(audience: Audience): string {
  return describeAudience(audience) + (audience.conditions.length > 0 ? " if …" : "");
}

function inFull(audience: Audience): string {
  const parts = [
    describeAudience(audience),
    describeConditions(audience),
    audience.isInherited && "(inherited)",
  ];
  return parts.filter(Boolean).join(" ");
}

/** Actions with the same audiences share a line. */
function linesOf(
  permissions: Permissions,
  describe: (audience: Audience) => string,
  separator: string,
): string[] {
  const actions = new Map<string, string[]>();
  for (const action of ACTIONS) {
    const { verdict, audiences } = permissions[action];
    const text = [...new Set(audiences.map(describe))].join(separator) || VERDICTS[verdict];
    actions.set(text, [...(actions.get(text) ?? []), action]);
  }
  return [...actions].map(([text, names]) => `${names.join(", ")}: ${text}`);
}

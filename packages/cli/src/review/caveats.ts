// Answers that are right, but would reassure for the wrong reason. Standard error says so beside the report.
import {
  childFor,
  excerpt,
  joinPath,
  nearest,
  type RulesFile,
  splitPath,
  unusualIdsIn,
} from "@rules-lint/language";
import { note } from "../output";

export function noteUnusualIds(...files: RulesFile[]): void {
  const [id] = files
    .flatMap(({ rules }) => rules)
    .flatMap(({ expression }) => (expression ? unusualIdsIn(expression) : []));
  if (id === undefined) return;
  note(
    `This takes every user's id to be a valid key, so it leaves out "${excerpt(id)}", which only a custom token could have.`,
  );
}

export function noteMisspeltPath({ root }: RulesFile, path: string): void {
  const keys = splitPath(path);
  let node = root;
  for (const [i, key] of keys.entries()) {
    const child = node && childFor(node, key);
    const near = node && !child && nearest(key, node.children.keys());
    if (near)
      note(
        `No rules name ${joinPath(keys.slice(0, i + 1))}. Did you mean ${joinPath([...keys.slice(0, i), near])}?`,
      );
    node = child;
  }
}

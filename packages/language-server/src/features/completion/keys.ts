import { pointAt, type RuleNode } from "@rules-lint/language";
import { CompletionItemKind } from "vscode-languageserver";
import { RULE_KEY_HELP } from "../../descriptions";
import type { RulesDocument } from "../../document";
import type { Cursor } from "../../syntax/cursor";
import { fieldsOf } from "./fields";
import { freshWildcard, memberPatterns } from "./patterns";
import { END, type Proposal, type Template } from "./proposal";
import { filterFor, writtenAt } from "./written";

interface Key {
  readonly name: string;
  readonly value: Template;
  readonly help: string;
}

const OBJECT: Template = ["{", END, "}"];
const RULES: Key = { name: "rules", value: OBJECT, help: "Holds all the rules. It is the file's only key." };

export function proposeKeys(document: RulesDocument, cursor: Cursor): Proposal[] {
  const { node, previous, next, offset } = cursor;
  const span = writtenAt(document, cursor);
  if (!span) return [];
  if (cursor.slot === "file") {
    const insert = ['{\n  "rules": {\n    ', END, "\n  }\n}"];
    const filterText = filterFor(cursor, "rules");
    return next ? [] : [{ label: "rules", kind: CompletionItemKind.Snippet, span, insert, filterText }];
  }

  const lacksComma = previous !== undefined && previous.type !== "{" && previous.type !== ",";
  // Typing the quote that ends a rule must not bring up a list.
  if (lacksComma && document.lineOf(previous.end) === document.lineOf(offset)) return [];
  const hasValue = next?.type === ":";
  const comma = next?.type === "string" ? "," : "";
  const common = { span, alsoEdit: lacksComma ? { span: pointAt(previous.end), text: "," } : undefined };

  const holder = node?.object ?? document.skeleton.json;
  const others =
    holder?.type === "object" ? holder.members.filter(({ key }) => key.start !== span.start) : [];
  const present = new Set(others.map(({ key }) => (key.value.startsWith("$") ? "$" : key.value)));
  const keys = (node ? keysOf(node, offset) : cursor.depth === 1 ? [RULES] : [])
    .filter(({ name }) => !present.has(name.startsWith("$") ? "$" : name))
    .map(({ name, value, help }): Proposal => ({
      ...common,
      label: name,
      kind: name.startsWith(".") ? CompletionItemKind.Keyword : CompletionItemKind.Field,
      insert: hasValue ? [JSON.stringify(name)] : [`${JSON.stringify(name)}: `, ...value, comma],
      filterText: filterFor(cursor, name),
      documentation: [help],
    }));
  const patterns = (node && !hasValue ? memberPatterns(node, present) : []).map(
    ({ label, help, template }): Proposal => ({
      ...common,
      label,
      kind: CompletionItemKind.Snippet,
      insert: [...template, comma],
      filterText: filterFor(cursor, label),
      documentation: [help],
    }),
  );
  return [...keys, ...patterns];
}

function keysOf(node: RuleNode, offset: number): Key[] {
  const rules = [...RULE_KEY_HELP].map(([name, help]) => ({
    name,
    help,
    value: name === ".indexOn" ? ['["', END, '"]'] : ['"', END, '"'],
  }));
  const fields = fieldsOf(node, offset).map((name) => ({
    name,
    value: OBJECT,
    help: "A field that the rules mention.",
  }));
  const help = "A wildcard: it matches every key that is not named beside it.";
  return [...rules, ...fields, { name: freshWildcard(node, "$key"), value: OBJECT, help }];
}

import { parameterLabel, signatureOf } from "@rules-lint/language";
import type { ClientCapabilities, SignatureHelp } from "vscode-languageserver";
import { describeBuiltin } from "../descriptions";
import type { RulesDocument } from "../document";
import { markup } from "../markup";
import { cursorAt } from "../syntax/cursor";
import { openCallBefore } from "../syntax/lexemes";
import { RuleText } from "../syntax/rule-text";

export function signatureHelp(
  document: RulesDocument,
  offset: number,
  client: ClientCapabilities,
): SignatureHelp | null {
  const rule = RuleText.at(document, cursorAt(document, offset));
  const call = rule && openCallBefore(rule.lexemes, rule.passed);
  if (!call) return null;
  const name = rule.lexemes[call.name]?.text;
  const method = rule.receiverOf(call.name)?.members.find((member) => member.name === name);
  if (!method?.parameters) return null;

  const formats = client.textDocument?.signatureHelp?.signatureInformation?.documentationFormat;
  const documentation = markup(describeBuiltin(method), formats);
  const signature = {
    label: signatureOf(method),
    documentation: formats ? documentation : documentation.value,
    parameters: method.parameters.map((parameter) => ({ label: parameterLabel(parameter) })),
  };
  return { signatures: [signature], activeSignature: 0, activeParameter: call.argumentCount };
}

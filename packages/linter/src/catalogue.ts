import type { Check } from "./check";
import { duplicateKey } from "./checks/duplicate-key";
import { expressionSyntax } from "./checks/expression-syntax";
import { fileEncoding } from "./checks/file-encoding";
import { inputLimit } from "./checks/input-limit";
import { invalidArguments } from "./checks/invalid-arguments";
import { invalidIndex } from "./checks/invalid-index";
import { invalidKey } from "./checks/invalid-key";
import { invalidRegex } from "./checks/invalid-regex";
import { invalidStructure } from "./checks/invalid-structure";
import { jsonSyntax } from "./checks/json-syntax";
import { multipleWildcards } from "./checks/multiple-wildcards";
import { typeMismatch } from "./checks/type-mismatch";
import { unknownMember } from "./checks/unknown-member";
import { unknownVariable } from "./checks/unknown-variable";
import { unusedSuppression } from "./checks/unused-suppression";

export const CATALOGUE: readonly Check[] = [
  jsonSyntax,
  invalidStructure,
  invalidKey,
  duplicateKey,
  multipleWildcards,
  invalidIndex,
  expressionSyntax,
  unknownVariable,
  unknownMember,
  invalidArguments,
  typeMismatch,
  invalidRegex,
  inputLimit,
  fileEncoding,
  unusedSuppression,
];

export function checkNamed(id: string): Check | undefined {
  return CATALOGUE.find((check) => check.id === id);
}

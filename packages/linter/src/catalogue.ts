import type { Check } from "./check";
import { alwaysFails } from "./checks/always-fails";
import { anyUserWrite } from "./checks/any-user-write";
import { bypassedWriteCheck } from "./checks/bypassed-write-check";
import { constantCondition } from "./checks/constant-condition";
import { deleteBypassesValidate } from "./checks/delete-bypasses-validate";
import { duplicateKey } from "./checks/duplicate-key";
import { emulatorMismatch } from "./checks/emulator-mismatch";
import { errorHidesAlternative } from "./checks/error-hides-alternative";
import { expressionSyntax } from "./checks/expression-syntax";
import { fileEncoding } from "./checks/file-encoding";
import { impossibleWrite } from "./checks/impossible-write";
import { ineffectiveDeny } from "./checks/ineffective-deny";
import { inputLimit } from "./checks/input-limit";
import { invalidArguments } from "./checks/invalid-arguments";
import { invalidChildPath } from "./checks/invalid-child-path";
import { invalidIndex } from "./checks/invalid-index";
import { invalidKey } from "./checks/invalid-key";
import { invalidRegex } from "./checks/invalid-regex";
import { invalidStructure } from "./checks/invalid-structure";
import { jsonSyntax } from "./checks/json-syntax";
import { misplacedIndex } from "./checks/misplaced-index";
import { missingValidation } from "./checks/missing-validation";
import { multipleWildcards } from "./checks/multiple-wildcards";
import { nullAuthMatch } from "./checks/null-auth-match";
import { objectComparison } from "./checks/object-comparison";
import { openSchema } from "./checks/open-schema";
import { ownershipTakeover } from "./checks/ownership-takeover";
import { privilegeEscalation } from "./checks/privilege-escalation";
import { publicRead } from "./checks/public-read";
import { publicWrite } from "./checks/public-write";
import { quotedVariable } from "./checks/quoted-variable";
import { redundantRule } from "./checks/redundant-rule";
import { regexPitfall } from "./checks/regex-pitfall";
import { shadowedRule } from "./checks/shadowed-rule";
import { shadowedWildcard } from "./checks/shadowed-wildcard";
import { signedOutOnly } from "./checks/signed-out-only";
import { timeLimitedRule } from "./checks/time-limited-rule";
import { timestampUnit } from "./checks/timestamp-unit";
import { typeMismatch } from "./checks/type-mismatch";
import { unboundedString } from "./checks/unbounded-string";
import { undeletable } from "./checks/undeletable";
import { unknownAuthProperty } from "./checks/unknown-auth-property";
import { unknownMember } from "./checks/unknown-member";
import { unknownPath } from "./checks/unknown-path";
import { unknownVariable } from "./checks/unknown-variable";
import { unlistableCollection } from "./checks/unlistable-collection";
import { unreachableValidate } from "./checks/unreachable-validate";
import { unusedSuppression } from "./checks/unused-suppression";
import { weakEmailCheck } from "./checks/weak-email-check";
import { wildcardNumberComparison } from "./checks/wildcard-number-comparison";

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
  wildcardNumberComparison,
  ineffectiveDeny,
  shadowedRule,
  bypassedWriteCheck,
  constantCondition,
  alwaysFails,
  errorHidesAlternative,
  objectComparison,
  impossibleWrite,
  quotedVariable,
  invalidChildPath,
  unknownPath,
  signedOutOnly,
  regexPitfall,
  unknownAuthProperty,
  timeLimitedRule,
  timestampUnit,
  misplacedIndex,
  shadowedWildcard,
  fileEncoding,
  unusedSuppression,
  publicWrite,
  publicRead,
  nullAuthMatch,
  anyUserWrite,
  privilegeEscalation,
  ownershipTakeover,
  deleteBypassesValidate,
  weakEmailCheck,
  missingValidation,
  openSchema,
  unboundedString,
  unlistableCollection,
  redundantRule,
  unreachableValidate,
  undeletable,
  emulatorMismatch,
];

export function checkNamed(id: string): Check | undefined {
  return CATALOGUE.find((check) => check.id === id);
}

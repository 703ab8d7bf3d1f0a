import { decide, type Witness } from "@rules-lint/engine";
import type { RulesFile } from "@rules-lint/language";
import { dataToJson } from "../../packages/engine/src/evaluator/data";
import { Attempt } from "../../packages/engine/src/evaluator/decide";

/** The evaluator's verdict on each step of a witness. An allowed write is applied before the next step. */
export function replay(file: RulesFile, { data, steps }: Witness): boolean[] {
  return steps.map((step) => {
    const request = { ...step, data };
    const { allowed } = decide(file, request);
    if (allowed) data = dataToJson(new Attempt(request).after);
    return allowed;
  });
}

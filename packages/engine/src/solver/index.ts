export { allOf, anyOf, type Claim, noneOf } from "./claim";
export * from "./data-claims";
export * from "./place";
export type { RequestPlan, SymbolicRequest, ValueKind } from "./request";
export { hasValidation } from "./rules/rulebook";
export * from "./solver";
export type { UserKind } from "./world/user";

export { type Consultation, decide, type Decision } from "./evaluator/decide";
export { Failure, type Outcome, type Value } from "./evaluator/values";
export * from "./request";

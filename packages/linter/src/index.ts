export { CATALOGUE, checkNamed } from "./catalogue";
export type { Check } from "./check";
export { describeWitness } from "./example";
export type * from "./finding";
export * from "./fix";
export * from "./incremental";
export * from "./lint";
export type * from "./options";
export { DISABLE_NEXT_LINE } from "./suppressions";

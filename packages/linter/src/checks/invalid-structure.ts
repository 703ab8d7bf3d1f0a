import { refusal } from "../check";

export const invalidStructure = refusal(
  "invalid-structure",
  "The JSON does not have the shape of a rules file.",
);

import { refusal } from "../check";

export const typeMismatch = refusal(
  "type-mismatch",
  "An operator or a rule is given the wrong kind of value.",
);

import { refusal } from "../check";

export const unknownVariable = refusal(
  "unknown-variable",
  "A rule names a variable that does not exist there.",
);

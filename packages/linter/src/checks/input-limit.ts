import { refusal } from "../check";

export const inputLimit = refusal(
  "input-limit",
  "The file is past rules-lint's own limits, so it was not checked.",
);

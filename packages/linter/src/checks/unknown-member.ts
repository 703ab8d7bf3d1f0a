import { refusal } from "../check";

export const unknownMember = refusal(
  "unknown-member",
  "A rule uses a method or property that does not exist.",
);

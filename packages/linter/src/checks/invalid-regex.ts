import { refusal } from "../check";

export const invalidRegex = refusal("invalid-regex", "A pattern is outside what the server can compile.");

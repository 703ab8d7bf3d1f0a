import { refusal } from "../check";

export const expressionSyntax = refusal("expression-syntax", "A rule is not a well-formed expression.");

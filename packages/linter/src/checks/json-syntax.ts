import { refusal } from "../check";

export const jsonSyntax = refusal("json-syntax", "The text is not JSON that the server can read.");

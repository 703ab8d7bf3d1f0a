import { refusal } from "../check";

export const invalidIndex = refusal("invalid-index", "An .indexOn value is not a path or a list of paths.");

import { refusal } from "../check";

export const multipleWildcards = refusal("multiple-wildcards", "A node has more than one wildcard.");

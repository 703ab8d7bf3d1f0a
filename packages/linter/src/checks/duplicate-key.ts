import { refusal } from "../check";

export const duplicateKey = refusal("duplicate-key", "A key appears twice in one object.");

import { refusal } from "../check";

export const invalidKey = refusal("invalid-key", "A key holds a character that the database forbids.");

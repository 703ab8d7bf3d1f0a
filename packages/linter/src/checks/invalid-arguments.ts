import { refusal } from "../check";

export const invalidArguments = refusal("invalid-arguments", "A method is given the wrong arguments.");

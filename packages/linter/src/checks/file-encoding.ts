import { pointAt } from "@rules-lint/language";
import type { Check } from "../check";

export const fileEncoding: Check = {
  id: "file-encoding",
  severity: "warning",
  summary: "The file is not saved as UTF-8.",
  *run({ options: { encoding } }) {
    if (encoding === undefined || /^utf-?8$/i.test(encoding)) return;
    const harm = /^utf/i.test(encoding)
      ? "so the deploy would fail"
      : "which garbles characters outside ASCII";
    yield {
      message: `This file is saved as ${encoding}, but the Firebase CLI reads it as UTF-8, ${harm}.`,
      help: "Save it as UTF-8.",
      span: pointAt(0),
    };
  },
};

import { allOf, leavesData, placeOf } from "@rules-lint/engine";
import type { Check } from "../check";

export const openSchema: Check = {
  id: "open-schema",
  severity: "info",
  summary: "A node validates named fields, and takes any other key unchecked.",
  *run({ file, requests }) {
    for (const node of file.nodes) {
      if (node.wildcard || !node.parent || ![...node.children.values()].some(({ validate }) => validate))
        continue;
      const request = requests.at(
        [...placeOf(node), { key: "$other", except: [...node.children.keys()] }],
        "write",
      );
      if (!requests.sometimes(request, allOf(request.allowed(file), leavesData(request)))) continue;
      yield {
        message: `${node.path} validates the fields that it names, but takes anything under any other key.`,
        help: 'Add "$other": { ".validate": false }.',
        span: node.keySpan,
      };
    }
  },
};

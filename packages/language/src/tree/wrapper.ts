import { describeJson, type JsonMember, type JsonNode, type JsonObject } from "../json/nodes";
import { type Problem, type Remark, suggestion } from "../problem";
import { type Span, spanOf } from "../text/span";
import { nearest } from "../text/spelling";
import { excerpt } from "../text/wording";
import { COMMENT_HELP, isCommentKey } from "./member-errors";

export interface Unwrapped {
  readonly rules?: { readonly keySpan: Span; readonly object: JsonObject };
  readonly problems: Problem[];
}

const SHAPE = 'A rules file is { "rules": { … } }.';

/** Finds the rules in `{ "rules": … }`. Where the wrapper is wrong, it finds what was meant as the rules. */
export function unwrap(json: JsonNode): Unwrapped {
  if (json.type === "broken") return { problems: [] };
  const opening = { start: json.start, end: json.start + 1 };
  if (json.type !== "object") {
    return {
      problems: [
        structural({
          message: `The file holds ${describeJson(json)}, not an object.`,
          help: SHAPE,
          span: opening,
        }),
      ],
    };
  }

  const { members } = json;
  const wrapper =
    members.find(({ key }) => key.value === "rules") ??
    members.find(({ key }) => nearest(key.value, ["rules"]) && key.value !== "roles");
  if (!wrapper) {
    const isUnreadable = members.length === 1 && members[0]?.value.type === "broken";
    const missing = structural({
      message: 'The file has no "rules" key.',
      help: missingWrapperHelp(json),
      span: members[0] ? spanOf(members[0].key) : opening,
    });
    return {
      rules: holdsRules(json) ? { keySpan: opening, object: json } : undefined,
      problems: isUnreadable ? [] : [missing],
    };
  }

  const { key, value } = wrapper;
  const faults = members.filter((member) => member !== wrapper).map(besideRules);
  if (key.value !== "rules") {
    const repairs = [suggestion('Rename it to "rules"', key.content, "rules")];
    faults.push({
      message: `The top-level key is "${key.value}", but must be "rules".`,
      help: SHAPE,
      span: spanOf(key),
      repairs,
    });
  }
  if (value.type !== "object" && value.type !== "broken") {
    faults.push({
      message: `"rules" must be an object, but is ${describeJson(value)}.`,
      help: SHAPE,
      span: spanOf(value),
    });
  }
  return {
    rules: value.type === "object" ? { keySpan: spanOf(key), object: value } : undefined,
    problems: faults.map(structural),
  };
}

function missingWrapperHelp({ members }: JsonObject): string {
  for (const { key, value } of members) {
    const inner = value.type === "object" && value.members.find((member) => member.key.value === "rules");
    if (!inner) continue;
    return inner.value.type === "string"
      ? `This looks like firebase.json. Lint the file that it names, ${excerpt(inner.value.value)}.`
      : `It must be at the top, not inside "${excerpt(key.value)}". ${SHAPE}`;
  }
  return `Everything must stand inside it. ${SHAPE}`;
}

function besideRules(member: JsonMember): Remark {
  return {
    message: `"rules" must be the only top-level key, so "${excerpt(member.key.value)}" cannot stand beside it.`,
    help: isCommentKey(member)
      ? COMMENT_HELP
      : member.key.value === "rules"
        ? "Merge the two into one."
        : 'Move it inside "rules", or remove it. A } that closes "rules" too early has the same effect.',
    span: spanOf(member.key),
  };
}

/** Whether this is rules without their wrapper, rather than data or some other JSON. */
function holdsRules(object: JsonObject): boolean {
  return object.members.some(
    ({ key, value }) =>
      /^\.(?:read|write|validate|indexOn)$/.test(key.value) || (value.type === "object" && holdsRules(value)),
  );
}

function structural(remark: Remark): Problem {
  return { kind: "invalid-structure", ...remark };
}

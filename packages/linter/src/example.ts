import {
  isRecord,
  type Json,
  type JsonRecord,
  type Witness,
  type WitnessStep,
  WITNESS_TIME,
} from "@rules-lint/engine";
import { excerpt, joinPath } from "@rules-lint/language";

const LONGEST_VALUE = 240;

/** A witness in plain words: "signed in as mallory, write "x" to /motto: allowed". */
export function describeWitness({ data, steps }: Witness): string {
  const sentences = steps.map((step, i) => {
    const isSameUser = i > 0 && JSON.stringify(step.auth) === JSON.stringify(steps[i - 1]?.auth);
    return `${isSameUser ? "" : `${describeUser(step.auth)}, `}${describeAction(step)}: ${step.allowed ? "allowed" : "denied"}`;
  });
  const now = steps[0]?.now ?? WITNESS_TIME;
  const date = new Date(now);
  const when =
    now === WITNESS_TIME
      ? ""
      : Number.isNaN(date.getTime())
        ? `when now is ${now}, `
        : `on ${date.toISOString().split("T")[0]}, `;
  return `${when}${data === null ? "" : `with ${describeData(data, []).join(" and ")}, `}${sentences.join("; then ")}`;
}

function describeUser(auth: JsonRecord | null): string {
  if (!auth) return "signed out";
  const { uid, token, ...rest } = auth;
  const details = [
    ...(isRecord(token) && Object.keys(token).length > 0 ? [`token ${show(token)}`] : []),
    ...Object.entries(rest).map(([name, value]) => `${name} ${show(value)}`),
  ];
  return `signed in as ${typeof uid === "string" ? excerpt(uid) : "a user"}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

function describeAction({ operation, path, value = null, query }: WitnessStep): string {
  if (operation === "read") return `read ${path}${query ? ` with the query ${show({ ...query })}` : ""}`;
  if (operation === "update") return `update ${path} with ${show(value)}`;
  return value === null ? `delete ${path}` : `write ${show(value)} to ${path}`;
}

/** Each top-level branch, with the keys that lead to its content written as a path. */
function describeData(data: Json, path: readonly string[]): string[] {
  const entries = isRecord(data) ? Object.entries(data) : [];
  const leadsOn =
    (entries.length === 1 || path.length === 0) && entries.every(([key]) => !key.startsWith("."));
  if (entries.length === 0 || !leadsOn) return [`${joinPath(path)} = ${show(data)}`];
  return entries.flatMap(([key, child]) => describeData(child, [...path, key]));
}

function show(json: Json): string {
  const shortened = JSON.stringify(json, (_key, value: unknown) =>
    typeof value === "string" && value.length > 40
      ? `${value.slice(0, 8)}… (${value.length} characters)`
      : value,
  );
  return excerpt(shortened, LONGEST_VALUE);
}

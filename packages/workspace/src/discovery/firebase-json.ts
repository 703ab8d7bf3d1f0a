import path from "node:path";
import { JsonFile, valueAt } from "../files/json-file";

export const FIREBASE_JSON = "firebase.json";

/** The absolute paths of the database rules that a firebase.json deploys. */
export function rulesNamedByFirebase(file: string): string[] {
  const { root } = new JsonFile(file);
  const database = valueAt(root, "database");
  const instances = database?.type === "array" ? database.items : [database];
  // Early projects have the path as "database" itself, or as a top-level "rules".
  const names = [
    ...instances.map((instance) => valueAt(instance, "rules")),
    database,
    valueAt(root, "rules"),
  ];
  return names
    .flatMap((name) => (name?.type === "string" ? [name.value] : []))
    .filter((name) => name !== "" && !name.endsWith(".bolt"))
    .map((name) => path.resolve(path.dirname(file), name));
}

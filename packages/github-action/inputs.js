import path from "node:path";

/** A fault in the workflow's inputs. */
export class UsageError extends Error {}

/** The inputs of action.yml, as arguments for the command. */
export function readInputs(environment) {
  const text = (name) => (environment[`INPUT_${name.toUpperCase().replaceAll("-", "_")}`] ?? "").trim();
  const option = (name, value = text(name)) => (value === "" ? [] : [`--${name}=${value}`]);
  const isOn = (name) => {
    if (!/^(true|false|)$/i.test(text(name)))
      throw new UsageError(`The input ${name} must be true or false.`);
    return text(name).toLowerCase() === "true";
  };
  return {
    paths: text("paths")
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
    commonFlags: [...option("dialect"), ...option("config", text("config") && path.resolve(text("config")))],
    lintFlags: [...option("fail-on"), ...option("baseline"), ...(isOn("strict") ? ["--strict"] : [])],
    diffBase: text("diff-base"),
    failsOnWider: isOn("fail-on-wider"),
  };
}

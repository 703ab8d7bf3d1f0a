import { excerpt, inQuotes, joinPath, nearest, splitPath } from "@rules-lint/language";
import { Attempt } from "../evaluator/decide";
import type { JsonRecord } from "../request";
import { Input, unknownKey } from "../simulation/input";
import { readAuth, readDatabase, readPath, readValue, type Setting } from "../simulation/read-request";
import type { Doubt, Suite, TestCase } from "./suite";

/** In the order in which targaryen runs them. */
const LISTS = ["canRead", "cannotRead", "canWrite", "cannotWrite"];

/** Reads the file as targaryen does. What it passes over in silence is a doubt here, never an error. */
export function readTargaryenTests(file: Input, setting: Setting): Suite {
  const reader = new Reader(file, setting);
  const paths = file.get("tests");
  const tests = paths.keys().flatMap((path) => reader.testsAt(path, paths.get(path)));
  return { tests, doubts: reader.doubts };
}

class Reader {
  readonly doubts: Doubt[] = [];
  private readonly setting: Setting;

  constructor(
    private readonly file: Input,
    setting: Setting,
  ) {
    const root = file.get("root");
    this.setting = root.isAbsent ? setting : { ...setting, database: readDatabase(root, setting.now) };
    this.doubtStrayKeys(file, ["root", "users", "tests"]);
  }

  testsAt(key: string, lists: Input): TestCase[] {
    const path = joinPath(splitPath(readPath(new Input(key, "A path", lists.place))));
    this.doubtStrayKeys(lists, LISTS);
    return LISTS.flatMap((list) => {
      const entries = lists.get(list).value ? lists.get(list).items(`An entry of ${list}`) : [];
      return entries.map((entry) => {
        const [user, { request, before: database }] = list.endsWith("Read")
          ? this.read(path, entry)
          : this.write(path, entry);
        const name = `${typeof user.value === "string" ? `${user.value} ` : ""}${list} ${path}`;
        return { name, place: entry.place, request, database, expected: !list.startsWith("cannot") };
      });
    });
  }

  private read(path: string, user: Input): [user: Input, attempt: Attempt] {
    const { now, database } = this.setting;
    // targaryen's reads are those of the REST API, which are ordered by key.
    const query = { orderByKey: true };
    return [user, new Attempt({ operation: "read", path, auth: this.authOf(user), query, now }, database)];
  }

  private write(path: string, entry: Input): [user: Input, attempt: Attempt] {
    const { now, database } = this.setting;
    const isBareName = typeof entry.value === "string";
    if (isBareName) {
      const message = `As in targaryen, a name alone tests a delete while signed out. Write { "auth": "${excerpt(entry.string())}", "data": … }.`;
      this.doubts.push({ message, place: entry.place });
    }
    const test = isBareName ? new Input({}, "A test", entry.place) : entry;
    this.doubtStrayKeys(test, ["auth", "data"]);
    const [user, data] = [test.get("auth"), test.get("data")];
    const value = data.isAbsent ? null : readValue(data);
    const auth = this.authOf(user);
    return [user, data.blame(() => new Attempt({ operation: "write", path, auth, value, now }, database))];
  }

  private authOf(user: Input): JsonRecord | null {
    if (typeof user.value !== "string") return readAuth(user);
    const users = this.file.get("users");
    if (!users.isAbsent && !users.get(user.value).isAbsent) return readAuth(users.get(user.value));
    const near = nearest(user.value, users.isAbsent ? [] : users.keys());
    return user.fail(`"users" has no ${inQuotes(user.value)}.${near ? ` Did you mean "${near}"?` : ""}`);
  }

  private doubtStrayKeys(object: Input, known: readonly string[]): void {
    for (const key of object.keys()) {
      const isComment = /^(?:\/\/|[_$]|comment|description|name)/.test(key);
      if (known.includes(key) || isComment) continue;
      this.doubts.push({
        message: `${unknownKey(key, known)} It is ignored.`,
        place: [...object.place, key],
      });
    }
  }
}

import fs from "node:fs";
import { type Fixture, parseFixture } from "./fixture";

const FOLDER = new URL("../../fixtures/checks/", import.meta.url);

/** Each check's id with its fixture, for tests that want files in which every kind of finding occurs. */
export const CHECK_FIXTURES: [id: string, fixture: Fixture][] = fs
  .readdirSync(FOLDER)
  .map((name) => [name.replace(/\.json$/, ""), parseFixture(fs.readFileSync(new URL(name, FOLDER), "utf8"))]);

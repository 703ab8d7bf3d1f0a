import type { Dialect } from "@rules-lint/language";
import { WITNESS_TIME } from "../../request";
import { Logic } from "../logic/logic";
import type { Text } from "../logic/terms";
import { Wordings } from "../rules/wording";
import { type Cell, Tree } from "./cell";
import { type Database, WrittenDatabase } from "./database";
import { Location } from "./location";
import { SymbolicQuery } from "./query";

/** The unknowns that all questions about one file share, which lets them share formulas too. */
export class World {
  readonly logic = new Logic();
  readonly wordings = new Wordings();
  readonly top = new Location();
  /** The database before the first request. */
  readonly stored = new Tree(this.logic);
  readonly now = this.logic.number({ isInteger: true, least: 0, preferred: WITNESS_TIME });
  readonly anyQuery = new SymbolicQuery(this.logic, true);
  readonly noQuery = new SymbolicQuery(this.logic, false);

  constructor(readonly dialect: Dialect) {}

  /** The key that a wildcard matches. It goes by depth, so the wildcard's name makes no difference. */
  key(label: string, depth: number): Text {
    return this.logic.once(`key(${label},${depth})`, () => this.logic.text({ isKey: true, role: "" }));
  }

  /** Holds the value of a write, at the location written. */
  written(label: string): Tree {
    return this.logic.once(`written(${label})`, () => new Tree(this.logic));
  }

  /** The database after a write of that one value. */
  afterWriting({ tree, location }: Cell, before: Database): Database {
    const make = (): Database => new WrittenDatabase(this.logic, before, location, tree);
    return this.logic.once(`after(${before.id},${tree.id},${location.name})`, make);
  }
}

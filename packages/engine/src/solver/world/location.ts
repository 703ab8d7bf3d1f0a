import type { Text } from "../logic/terms";

/** Deeper than any rule. Past it, a path is not followed, so that long chains of child() stay cheap. */
const DEEPEST = 160;

/** An absolute path whose keys may be unknown. Paths with the same keys are the same object. */
export class Location {
  readonly keys: readonly Text[];
  readonly root: Location;
  /** Tells it from the other locations under its root. */
  readonly name: string;
  private readonly children = new Map<Text, Location>();
  private lost: Location | undefined;

  constructor(
    readonly parent?: Location,
    readonly key?: Text,
  ) {
    this.keys = parent && key ? [...parent.keys, key] : [];
    this.root = parent?.root ?? this;
    this.name = parent && key ? `${parent.name}/${key.id}` : "";
  }

  child(key: Text): Location {
    let child = this.children.get(key);
    if (!child)
      this.children.set(key, (child = this.keys.length < DEEPEST ? new Location(this, key) : new Location()));
    return child;
  }

  descend(keys: readonly Text[]): Location {
    return keys.reduce<Location>((location, key) => location.child(key), this);
  }

  ancestorAt(depth: number): Location {
    return this.parent && this.keys.length > depth ? this.parent.ancestorAt(depth) : this;
  }

  /** Stands for the parent where that is not known. As a root of its own, it can hold anything. */
  unknownParent(): Location {
    return (this.lost ??= new Location());
  }
}

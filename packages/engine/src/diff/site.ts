import { childFor, childNodes, type RuleNode } from "@rules-lint/language";
import { hasValidation, type Place, type PlaceStep } from "../solver";

export type Version = "old" | "new";

/** A node of the two trees laid over each other: locations that each version treats all alike. */
export class Site {
  private knownChildren: readonly Site[] | undefined;

  constructor(
    /** Absent where a version's rules do not reach this far. */
    readonly nodes: Readonly<Record<Version, RuleNode | undefined>>,
    readonly place: Place = [],
  ) {}

  get children(): readonly Site[] {
    return (this.knownChildren ??= this.findChildren());
  }

  /** This site and all below it, parents first. */
  *subtree(): Iterable<Site> {
    yield this;
    for (const child of this.children) yield* child.subtree();
  }

  private findChildren(): Site[] {
    const present = [this.nodes.new, this.nodes.old].filter((node) => node !== undefined);
    const names = [...new Set(present.flatMap(({ children }) => [...children.keys()]))];
    const named = names.map((key) => this.child({ key }, (node) => childFor(node, key)));
    const wildcard = present.find((node) => node.wildcard)?.wildcard;
    // A write to a key without rules equals a write of the whole parent, except that it runs no
    // `.validate` of its siblings. So it is a case of its own only where they have one.
    if (!wildcard && !present.flatMap(childNodes).some(hasValidation)) return named;
    return [...named, this.child({ key: wildcard?.key ?? "$other", except: names }, (node) => node.wildcard)];
  }

  private child(step: PlaceStep, follow: (node: RuleNode) => RuleNode | undefined): Site {
    const { nodes, place } = this;
    return new Site({ old: nodes.old && follow(nodes.old), new: nodes.new && follow(nodes.new) }, [
      ...place,
      step,
    ]);
  }
}

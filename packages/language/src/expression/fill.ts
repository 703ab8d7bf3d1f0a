import type { Span } from "../text/span";
import type { Expression, Head, Link } from "./ast";
import { indexed } from "./build";
import type { Piece } from "./pieces";
import { foldChain } from "./walk";

/** Builds the tree of the source from that of its outline. */
export function fill(outline: Expression, pieceAt: readonly Piece[]): Expression {
  const at = (offset: number): Piece => pieceAt[offset] as Piece;
  const inSource = ({ start, end }: Span): Span => ({ start: at(start).start, end: at(end - 1).end });
  const grouped = (node: Expression, { group }: Expression): Expression =>
    group ? { ...node, group: inSource(group) } : node;
  const visit = (part: Expression): Expression =>
    foldChain(
      part,
      (node) => grouped(head(node), node),
      (left, node) => grouped(link(left, node), node),
    );
  const visitAll = (list: readonly Expression[]): Expression[] =>
    list.flatMap((item) => [visit(item), ...(at(item.start).followers ?? [])]);

  const head = (node: Head): Expression => {
    const { start, end } = inSource(node);
    switch (node.type) {
      case "array":
        return { type: "array", items: visitAll(node.items), start, end };
      case "unary":
        return { type: "unary", operator: node.operator, operand: visit(node.operand), start, end };
      case "logical":
        return { type: "logical", operator: node.operator, operands: visitAll(node.operands), start, end };
      case "conditional":
        return {
          type: "conditional",
          test: visit(node.test),
          whenTrue: visit(node.whenTrue),
          whenFalse: visit(node.whenFalse),
          start,
          end,
        };
      default:
        return at(node.start).filling as Expression;
    }
  };
  const link = (left: Expression, node: Link): Expression => {
    const { start, end } = inSource(node);
    switch (node.type) {
      case "member":
        return {
          type: "member",
          left,
          name: at(node.nameSpan.start).name ?? "",
          nameSpan: inSource(node.nameSpan),
          start,
          end,
        };
      case "index":
        return indexed(left, visit(node.index), { start, end });
      case "call":
        return { type: "call", left, args: visitAll(node.args), start, end };
      case "binary":
        return {
          type: "binary",
          operator: node.operator,
          operatorSpan: inSource(node.operatorSpan),
          left,
          right: visit(node.right),
          start,
          end,
        };
    }
  };
  return visit(outline);
}

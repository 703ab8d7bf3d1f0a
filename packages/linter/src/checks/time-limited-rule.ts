import { allOf, type Claim, noneOf } from "@rules-lint/engine";
import { type Binary, isComparison, isOrdering, mentions, partsOf, spanOf } from "@rules-lint/language";
import type { Check, Context, Report } from "../check";
import { Causes, inRule } from "../model/reports";
import { grantsIn, type ValidRule } from "../model/syntax";
import { turningPoint, weighComparison } from "../model/time";

export const timeLimitedRule: Check = {
  id: "time-limited-rule",
  severity: "warning",
  summary: "Access hangs only on a date, as in the console's test mode.",
  yieldsTo: ["timestamp-unit"],
  run(context) {
    const causes = new Causes<number>("the same date");
    for (const rule of grantsIn(context.file).filter(({ expression }) => mentions(expression, "now"))) {
      const dates = datesIn(rule);
      const deadline = dates.at(-1);
      const report = deadline && expiry(context, rule, deadline, dates.slice(0, -1));
      if (report) causes.add(deadline.time, report);
    }
    return causes;
  },
};

/** A test of `now` against a fixed moment. */
interface DateTest {
  readonly comparison: Binary;
  readonly time: number;
  /** What it gives before that moment. */
  readonly early: boolean;
}

/** Earliest first. */
function datesIn(rule: ValidRule): DateTest[] {
  return partsOf(rule.expression)
    .filter(isComparison)
    .flatMap((comparison) => {
      const weights = weighComparison(comparison);
      const time = new Date(turningPoint(weights) ?? NaN).getTime();
      const early = comparison.operator.startsWith("<") === weights.now > 0;
      return isOrdering(comparison.operator) && time > 0 ? [{ comparison, time, early }] : [];
    })
    .sort((a, b) => a.time - b.time);
}

function expiry(
  { requests, options: { now } }: Context,
  rule: ValidRule,
  deadline: DateTest,
  starts: readonly DateTest[],
): Report | undefined {
  const request = requests.all(rule);
  const isBefore = ({ comparison, early }: DateTest): Claim => request.gives(rule, comparison, early);
  const [isOpen, isOver] = [
    allOf(isBefore(deadline), noneOf(...starts.map(isBefore))),
    noneOf(isBefore(deadline)),
  ];
  const refused = noneOf(request.passes(rule));
  const expiresFor = (users: Claim): boolean =>
    requests.never(request, allOf(users, isOpen, refused)) &&
    !requests.never(request, allOf(users, isOver, refused));

  const isPublic = expiresFor(allOf());
  if (!isPublic && !expiresFor(request.signedIn)) return undefined;
  const who = isPublic ? "anyone, signed in or not," : "any signed-in user";
  const day = `${new Date(deadline.time).toISOString().split("T")[0]} (UTC)`;
  const closes = requests.never(request, allOf(isOver, request.passes(rule)));
  return inRule(rule, {
    message:
      now !== undefined && now >= deadline.time
        ? `This test-mode rule ran out on ${day}. It let ${who} ${rule.kind} until then${closes ? ", and now grants nothing" : ""}.`
        : `This is a test-mode rule: it lets ${who} ${rule.kind} until ${day}${closes ? ", and then nobody" : ""}.`,
    help: "Do not move the date. Replace it with rules that say who may do what, such as auth.uid === $uid.",
    span: spanOf(deadline.comparison),
    // One part of the data that members can use until a date is a poll or an offer, not test mode.
    isOftenDeliberate: !isPublic && rule.node.parent !== undefined,
  });
}

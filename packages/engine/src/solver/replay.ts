import { joinPath, type RulesFile } from "@rules-lint/language";
import { dataToJson } from "../evaluator/data";
import { Attempt } from "../evaluator/decide";
import { isRecord, type JsonRecord, type Request, type Witness } from "../request";
import type { Replay } from "./claim";
import type { Text } from "./logic/terms";
import type { SymbolicRequest } from "./request";
import type { Model } from "./theory/model";
import { queryFromFields } from "./world/query";
import type { User } from "./world/user";
import type { World } from "./world/world";

/** What the users and wildcard keys of these requests stand for, to name them by. */
export function rolesIn(requests: readonly SymbolicRequest[]): Map<Text, string> {
  const roles = new Map<Text, string>(
    requests.flatMap(({ plan: { user } }) => (user.kind === "signedOut" ? [] : [[user.uid, "uid"]])),
  );
  for (const { plan, location } of requests) {
    location.keys.forEach((key, i) => key.type === "variable" && roles.set(key, plan.place[i]?.key ?? ""));
  }
  return roles;
}

/** The actual requests of a model, handed to the evaluator. */
export class ModelReplay implements Replay {
  private readonly attempts = new Map<SymbolicRequest, Attempt>();

  constructor(
    private readonly world: World,
    private readonly model: Model,
  ) {}

  keys({ location }: SymbolicRequest): string[] {
    return location.keys.map((key) => this.model.text(key));
  }

  attempt(request: SymbolicRequest): Attempt {
    const known = this.attempts.get(request);
    if (known) return known;
    const surroundings = request.plan.isInUpdate
      ? this.model.json(request.value.tree.at(this.world.top))
      : undefined;
    const attempt = new Attempt(this.actual(request), undefined, surroundings);
    this.attempts.set(request, attempt);
    return attempt;
  }

  witness(steps: readonly SymbolicRequest[], file: RulesFile): Witness {
    return {
      data: this.model.json(this.world.stored.at(this.world.top)),
      steps: steps.map((step) => {
        const attempt = this.attempt(step);
        const { operation, path, auth, value, query, now } = attempt.request;
        return {
          operation,
          path,
          auth,
          ...(value !== undefined && { value }),
          ...(query && { query }),
          now,
          allowed: attempt.decide(file).allowed,
        };
      }),
    };
  }

  private actual(request: SymbolicRequest): Request {
    const { model, world } = this;
    const { operation, user, after } = request.plan;
    return {
      operation,
      path: joinPath(this.keys(request).slice(0, request.depth)),
      auth: this.authOf(user),
      data: after ? dataToJson(this.attempt(after).after) : model.json(world.stored.at(world.top)),
      now: model.number(world.now),
      ...(operation === "read"
        ? { query: queryFromFields(model.json(world.anyQuery.root)) }
        : { value: model.json(request.value) }),
    };
  }

  private authOf({ auth, uid }: User): JsonRecord | null {
    const claims = this.model.json(auth);
    return isRecord(claims) ? { uid: this.model.text(uid), token: {}, ...claims } : null;
  }
}

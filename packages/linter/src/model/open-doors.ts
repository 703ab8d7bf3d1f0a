// Grants that public-write and any-user-write warn of. A fault behind one is mended when the door is shut.
import { allOf, deletes, isStranger, type UserKind } from "@rules-lint/engine";
import type { Context } from "../check";
import { isForKeyOwner, mayPassSignedOut } from "./identity";
import type { ValidRule } from "./syntax";

export function letsAnyoneDelete(context: Context, grant: ValidRule): boolean {
  return mayPassSignedOut(context, grant) && letsDelete(context, grant, "signedOut");
}

export function letsStrangerDelete(context: Context, grant: ValidRule): boolean {
  return !isForKeyOwner(grant) && letsDelete(context, grant, "newcomer");
}

function letsDelete({ file, requests, solver }: Context, grant: ValidRule, user: UserKind): boolean {
  const request = requests.to(grant, user);
  return requests.sometimes(
    request,
    allOf(
      request.passes(grant),
      deletes(request),
      isStranger(request),
      request.allowed(file),
      solver.conforms,
    ),
  );
}

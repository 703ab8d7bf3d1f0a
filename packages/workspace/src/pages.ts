import { PAGES } from "./generated/pages";

/** The Markdown of a check's page in docs/checks. */
export function pageOf(id: string): string | undefined {
  return PAGES.get(id);
}

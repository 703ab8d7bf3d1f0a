import type { FileReport } from "../lint/report";
import type { Style } from "../terminal/style";

export type FormatName = "pretty" | "compact" | "json" | "sarif" | "github" | "junit";
type Loader = () => Promise<{ format: (reports: readonly FileReport[], style: Style) => string }>;

export const FORMATS: Readonly<Record<FormatName, Loader>> = {
  pretty: () => import("./pretty"),
  compact: () => import("./compact"),
  json: () => import("./json"),
  sarif: () => import("./sarif"),
  github: () => import("./github"),
  junit: () => import("./junit"),
};

import { startServer } from "@rules-lint/language-server";

startServer();

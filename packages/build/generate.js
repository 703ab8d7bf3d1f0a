// Writes the sources that are derived from other files.
import "./grammars.js";
import "./pages.js";

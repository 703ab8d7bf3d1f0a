/** Ends a run with its counts on one plain line, for logs and the programs that read them. */
export default class SummaryReporter {
  onInit(vitest) {
    this.logger = vitest.logger;
  }

  onTestRunEnd(modules, unhandledErrors) {
    const states = modules.flatMap((module) =>
      [...module.children.allTests()].map((test) => test.result().state),
    );
    const count = (state) => states.filter((other) => other === state).length;
    // A file that does not load, or whose hook throws, has failed although none of its tests has.
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const broken = suites.filter((suite) => suite.errors().length > 0).length + unhandledErrors.length;
    const skipped = count("skipped") > 0 ? `, ${count("skipped")} skipped` : "";
    this.logger.log(`${count("passed")} passed, ${count("failed") + broken} failed${skipped}`);
  }
}

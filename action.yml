name: rules-lint
description: Lint Firebase Realtime Database and Wilddog Sync security rules, and annotate the pull request.
branding:
  icon: shield
  color: orange

inputs:
  paths:
    description: Files or folders, one on each line. By default, what firebase.json names, else every rules file.
  working-directory:
    description: The folder to run in. Other paths are relative to it.
    default: .
  config:
    description: A configuration file, in place of the nearest rules-lint.config.json.
  dialect:
    description: firebase or wilddog. It beats the configuration.
  strict:
    description: With true, also report the info findings.
    default: "false"
  fail-on:
    description: "The lowest severity that fails the step: error, warning, info or never."
    default: warning
  baseline:
    description: A baseline file. Only findings that are not in it fail the step.
  diff-base:
    description: A commit or branch. The job summary then says how access differs from that revision's.
  fail-on-wider:
    description: With true, the step fails unless access is proved no wider than at diff-base.
    default: "false"

runs:
  using: composite
  steps:
    - name: Build rules-lint
      shell: bash
      run: node "$GITHUB_ACTION_PATH/packages/build/prepare.js"
    - name: Run rules-lint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs go through the environment, so that no shell ever reads them as code.
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_DIALECT: ${{ inputs.dialect }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_DIFF_BASE: ${{ inputs.diff-base }}
        INPUT_FAIL_ON_WIDER: ${{ inputs.fail-on-wider }}
      run: node "$GITHUB_ACTION_PATH/packages/github-action/main.js"

# Rules files go by any name, so the hooks take all text files and --only-rules-files picks among them.
- id: rules-lint
  name: rules-lint
  description: Lint Firebase Realtime Database and Wilddog Sync security rules.
  entry: rules-lint --only-rules-files
  language: node
  types: [text]
  require_serial: true

- id: rules-lint-fix
  name: rules-lint --fix
  description: Apply the safe fixes to security rules, and report what is left.
  entry: rules-lint --only-rules-files --fix
  language: node
  types: [text]
  require_serial: true

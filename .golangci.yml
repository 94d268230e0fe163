version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - gocyclo
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    # The direction of imports, as docs/architecture.md gives it.
    depguard:
      rules:
        command:
          files: ["**/cmd/sunsheet/*.go"]
          deny: [{ pkg: sunsheet/calc }, { pkg: sunsheet/templates }]
        calc:
          files: ["**/calc/**", "!$test", "!**/calc/internal/reference/*"]
          deny: [{ pkg: sunsheet/report }, { pkg: sunsheet/templates }, { pkg: os }]
        renderers:
          files: ["**/report/internal/write/pdf/*.go", "**/report/internal/write/xlsx/*.go", "!$test"]
          deny: [{ pkg: sunsheet/calc }]
    gocyclo:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt

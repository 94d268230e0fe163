version: "2"
run:
  allow-parallel-runners: true
  build-tags: [packaging, browser]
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
    # The order of the stages, as docs/architecture.md gives it. Only batch, teach and web may join them.
    # Each other stage is denied the whole prefix, and allowed back what it may import.
    depguard:
      rules:
        command:
          files: ["**/cmd/sunsheet/*.go"]
          list-mode: lax
          deny: [{ pkg: sunsheet/ }]
          allow: [sunsheet/report$]
        report:
          files: ["**/report/*.go", "!$test"]
          deny: [{ pkg: sunsheet/report/internal/read }, { pkg: sunsheet/report/internal/write }]
        calc:
          files: ["**/calc/**", "!$test", "!**/calc/internal/reference/*"]
          deny: [{ pkg: sunsheet/report }, { pkg: sunsheet/templates }, { pkg: os }]
        templates:
          files: ["**/templates/*.go"]
          deny: [{ pkg: sunsheet/ }]
        text:
          files: ["**/report/internal/text/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/ }]
          allow:
            - sunsheet/report/internal/text
            - sunsheet/templates
        # With the rules above, schema reaches no stage even indirectly.
        schema:
          files: ["**/report/internal/schema/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/report }]
          allow:
            - sunsheet/report/internal/schema
            - sunsheet/report/internal/text
        read:
          files: ["**/report/internal/read/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/report }]
          allow:
            - sunsheet/report/internal/read
            - sunsheet/report/internal/schema
            - sunsheet/report/internal/text
        model:
          files: ["**/report/internal/model/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/ }]
          allow:
            - sunsheet/report/internal/model
            - sunsheet/report/internal/text
        content:
          files: ["**/report/internal/content/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/report }]
          allow:
            - sunsheet/report/internal/content
            - sunsheet/report/internal/model
            - sunsheet/report/internal/schema
            - sunsheet/report/internal/text
        write:
          files: ["**/report/internal/write/**", "!$test"]
          list-mode: lax
          deny: [{ pkg: sunsheet/ }]
          allow:
            - sunsheet/report/internal/model
            - sunsheet/report/internal/text
            - sunsheet/report/internal/write
            - sunsheet/templates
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

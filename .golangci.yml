version: "2"
run:
  build-tags: [manpages]
linters:
  default: standard
  enable: [errorlint, gocognit, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    gocognit:
      min-complexity: 30
    staticcheck:
      # Errors here are shown to people, and some end in a sentence of advice.
      checks: [all, -ST1005, -QF1008]
    revive:
      rules:
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: exported
        - name: indent-error-flow
        - name: package-comments
        - name: unused-parameter
        - name: var-naming
  exclusions:
    presets: [std-error-handling]
    rules:
      # A buffered writer keeps its first error for Flush, which is checked.
      - linters: [errcheck]
        text: 'fmt\.Fprint|bufio\.Writer|\.Write(String|Byte|Rune)` is not checked'
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

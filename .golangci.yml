version: "2"

run:
  allow-serial-runners: true

linters:
  default: standard
  enable:
    - errorlint
    - gocognit
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    errcheck:
      exclude-functions: # these return the fault that they were called on
        - (*pvreport/internal/core/diag.List).Addf
        - (*pvreport/internal/core/diag.Fault).Hintf
        - (*pvreport/internal/core/diag.Fault).Suggest
    gocognit:
      min-complexity: 30
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: indent-error-flow
        - name: unused-parameter
        - name: var-naming
          arguments: [[], [], [{skip-package-name-checks: true}]]
        - name: file-length-limit
          arguments: [{max: 450}]
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [pvreport]

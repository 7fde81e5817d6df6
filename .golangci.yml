version: "2"

run:
  relative-path-mode: cfg
  allow-serial-runners: true

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - forbidigo
    - gocognit
    - lll
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    depguard: # the direction of docs/architecture.md; each list is all of this module that the files may import
      rules:
        core:
          files: ["${base-path}/internal/core/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
        study:
          files: ["${base-path}/internal/study/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
            - pvreport/internal/study
        read:
          files: ["${base-path}/internal/read/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read
        result:
          files: ["${base-path}/internal/result/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read
            - pvreport/internal/result
        engine:
          files: ["${base-path}/internal/engine/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read
            - pvreport/internal/result
            - pvreport/internal/engine
        store:
          files: ["${base-path}/internal/store/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read
            - pvreport/internal/result
            - pvreport/internal/engine
            - pvreport/internal/store
        models: # plain numbers: no table, no recipe
          files: ["${base-path}/analysis/internal/model/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/analysis/internal/model
            - pvreport/internal/core/civil
            - pvreport/internal/core/numeric
            - pvreport/internal/core/parallel
            - pvreport/internal/core/phrase
            - pvreport/internal/core/solar
            - pvreport/internal/core/summary
            - pvreport/internal/core/thermal
            - pvreport/internal/core/uncertainty
        kinds: # no subject imports another
          files: ["${base-path}/analysis/internal/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/analysis/internal/expr
            - pvreport/analysis/internal/model
            - pvreport/analysis/internal/shared
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read
            - pvreport/internal/result
        renderers: # they see the document, not the recipe
          files: ["${base-path}/report/internal/**", "!**/compose/**", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/report/internal
            - pvreport/templates
            - pvreport/internal/core
            - pvreport/internal/result$
        compose:
          files: ["${base-path}/report/internal/compose/*.go", "!$test"]
          list-mode: lax
          deny: [{pkg: pvreport, desc: "against the direction in docs/architecture.md"}]
          allow:
            - pvreport/report/internal
            - pvreport/templates
            - pvreport/internal/core
            - pvreport/internal/study
            - pvreport/internal/read/inputs
            - pvreport/internal/result
            - pvreport/internal/engine/recipe
            - pvreport/internal/engine/setup
    errcheck:
      exclude-functions: # these return the fault that they were called on
        - (*pvreport/internal/core/diag.List).Addf
        - (*pvreport/internal/core/diag.Fault).Hintf
        - (*pvreport/internal/core/diag.Fault).Suggest
    forbidigo: # a kind tells its results in its _tell files, and nowhere else
      analyze-types: true
      forbid:
        - pattern: ^kind\.Env\.(AddTable|AddValue|AddCount|AddFigure|Find|Method|Equation|Follows)$
          msg: keep telling apart from computing, in a file named *_tell*.go
    lll:
      line-length: 120
      tab-width: 4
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
    rules:
      - linters: [lll] # a struct tag cannot be broken
        source: '`(yaml|json):"'
      - linters: [forbidigo]
        path: (_tell[a-z_]*|_test)\.go$|^internal/result/kind/

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [pvreport]

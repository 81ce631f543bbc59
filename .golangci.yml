version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    # Each floor imports only those before it in docs/architecture.md. Tests, and the
    # packages that only tests use, are free.
    depguard:
      rules:
        leaves:
          files: ["${config-path}/internal/**", "!${config-path}/internal/club/**", "!$test"]
          deny: &module [{pkg: github.com/kclub-go/kclub, desc: that import runs upward}]
        engine: # internal/club is no leaf, but part of the floor club
          files: ["${config-path}/graph/**", "${config-path}/model/**", "${config-path}/backends/**", "!$test"]
          deny: [{pkg: github.com/kclub-go/kclub/internal/club, desc: that is private to the search}]
        graph:
          files: ["${config-path}/graph/**", "!$test"]
          list-mode: lax
          deny: *module
          allow:
            - github.com/kclub-go/kclub/internal
            - github.com/kclub-go/kclub/graph
        club:
          files: ["${config-path}/club/**", "${config-path}/internal/club/**", "!$test"]
          list-mode: lax
          deny: *module
          allow:
            - github.com/kclub-go/kclub/internal
            - github.com/kclub-go/kclub/graph
            - github.com/kclub-go/kclub/club
        model:
          files: ["${config-path}/model/*.go", "${config-path}/model/modelfile/**", "!$test"]
          list-mode: lax
          deny: *module
          allow:
            - github.com/kclub-go/kclub/internal
            - github.com/kclub-go/kclub/model$
            - github.com/kclub-go/kclub/model/modelfile
        formulation:
          files: ["${config-path}/model/formulation/**", "!$test"]
          list-mode: lax
          deny: *module
          allow:
            - github.com/kclub-go/kclub/internal
            - github.com/kclub-go/kclub/graph
            - github.com/kclub-go/kclub/club
            - github.com/kclub-go/kclub/model
        backends:
          files: ["${config-path}/backends/**", "!$test"]
          list-mode: lax
          deny: *module
          allow:
            - github.com/kclub-go/kclub/internal
            - github.com/kclub-go/kclub/backends
            - github.com/kclub-go/kclub/model$
            - github.com/kclub-go/kclub/model/modelfile
        solve:
          files: ["${config-path}/solve/**", "!$test"]
          deny:
            - {pkg: github.com/kclub-go/kclub/cover, desc: that import runs upward}
            - {pkg: github.com/kclub-go/kclub/compare, desc: that import runs upward}
        cover:
          files: ["${config-path}/cover/**", "!$test"]
          deny: [{pkg: github.com/kclub-go/kclub/compare, desc: that import runs upward}]
        compare:
          files: ["${config-path}/compare/*.go", "${config-path}/compare/internal/**", "!$test"]
          deny: [{pkg: github.com/kclub-go/kclub/compare/study, desc: that import runs upward}]
    gocognit:
      min-complexity: 35
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # ST1005 would forbid messages that begin with R, METIS or HiGHS.
      checks: [all, -ST1005]
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]

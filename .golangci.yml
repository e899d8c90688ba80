version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, exhaustive, nilerr, nolintlint, unconvert, unparam, wastedassign]
  settings:
    exhaustive:
      # Every switch on input.Kind has a case for each kind, even with a default. Types of other packages are not checked.
      ignore-types: '([^t]|[^u]t|[^p]ut|[^n]put)\.\w+$'
    errcheck:
      # These return the diagnostic that they have already recorded, only so that more can be said of it.
      exclude-functions:
        - (*github.com/regsmith/regsmith/internal/base/diag.Diagnostic).Fix
        - (*github.com/regsmith/regsmith/internal/base/diag.Diagnostic).In
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Errorf
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Warnf
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Notef
  exclusions:
    rules:
      # The constants that these use are 0 only here. Each generated tree has its own.
      - {path: "templates/support/(offchip/transfer|mmio/readwrite).go", linters: [unparam]}
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

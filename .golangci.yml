version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, nilerr, nolintlint, unconvert, unparam, wastedassign]
  settings:
    errcheck:
      # These return the diagnostic that they have already recorded, only so that more can be said of it.
      exclude-functions:
        - (*github.com/regsmith/regsmith/internal/base/diag.Diagnostic).Fix
        - (*github.com/regsmith/regsmith/internal/base/diag.Diagnostic).In
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Errorf
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Warnf
        - (*github.com/regsmith/regsmith/internal/base/diag.List).Notef
issues:
  max-issues-per-linter: 0
  max-same-issues: 0

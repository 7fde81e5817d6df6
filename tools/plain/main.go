// Command plain checks the rules of this project's code that golangci-lint has no linter for.
// It takes package patterns as go vet does.
package main

import "golang.org/x/tools/go/analysis/multichecker"

func main() { multichecker.Main(steps, phrases) }

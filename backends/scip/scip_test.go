package scip_test

import (
	"testing"

	"github.com/kclub-go/kclub/backends/backendtest"
)

func TestConformance(t *testing.T) { backendtest.Run(t, backendtest.Require(t, "scip")) }

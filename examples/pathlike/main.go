// Pathlike takes a formulation of its own through an audit, a contrast and a study.
// Copy it to start on yours; docs/workbench.md says how.
//
// Usage:
//
//	pathlike SPEC FOLDER
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study"
	"github.com/kclub-go/kclub/model/formulation"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: pathlike SPEC FOLDER")
	}
	ctx := context.Background()
	if err := examine(ctx, club.Problem{K: 3}); err != nil {
		log.Fatal(err)
	}
	if err := measure(ctx, os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

// examine asks whether the model is right, and how it differs from chain.
func examine(ctx context.Context, p club.Problem) error {
	effort := compare.TrialOptions{Graphs: 300}
	verdict, err := compare.Audit(ctx, pathLike, p, effort)
	if err != nil {
		return err
	}
	if err := verdict.Write(os.Stdout); err != nil || !verdict.Valid {
		return errors.Join(err, errors.New("the audit failed"))
	}
	chain, err := formulation.Lookup("chain")
	if err != nil {
		return err
	}
	difference, err := compare.Contrast(ctx, chain, pathLike, p, effort)
	if err != nil {
		return err
	}
	return difference.Write(os.Stdout)
}

// measure runs a study whose spec may name the model, and writes its report.
func measure(ctx context.Context, spec, folder string) error {
	if err := study.Run(ctx, spec, folder, study.Options{Models: []formulation.Formulation{pathLike}}); err != nil {
		return err
	}
	report, err := study.Merge(folder)
	if err != nil {
		return err
	}
	page, err := report.Save(filepath.Join(folder, "report"))
	if err != nil {
		return err
	}
	fmt.Println("The report is", page)
	return report.Err()
}

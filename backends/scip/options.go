package scip

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/backends/internal/option"
)

// optionAPI reads and sets what SCIP calls parameters.
type optionAPI struct {
	parameter     func(s uintptr, name string) uintptr
	parameters    func(s uintptr) *uintptr
	numParameters func(s uintptr) int32
	nameOf        func(parameter uintptr) string
	typeOf        func(parameter uintptr) int32
	realDefault   func(parameter uintptr) float64

	validInt  func(s, parameter uintptr, value int32) flag
	validLong func(s, parameter uintptr, value int64) flag
	validReal func(s, parameter uintptr, value float64) flag
	validChar func(s, parameter uintptr, value byte) flag

	setBool   func(s uintptr, name string, value flag) code
	setInt    func(s uintptr, name string, value int32) code
	setLong   func(s uintptr, name string, value int64) code
	setReal   func(s uintptr, name string, value float64) code
	setChar   func(s uintptr, name string, value byte) code
	setString func(s uintptr, name, value string) code

	setHeuristics func(s uintptr, level int32, quiet flag) code
	setSeparating func(s uintptr, level int32, quiet flag) code
	setPresolving func(s uintptr, level int32, quiet flag) code
}

func (a *optionAPI) functions() dynlib.Functions {
	return dynlib.Functions{
		"SCIPgetParam": &a.parameter, "SCIPgetParams": &a.parameters, "SCIPgetNParams": &a.numParameters,
		"SCIPparamGetName": &a.nameOf, "SCIPparamGetType": &a.typeOf, "SCIPparamGetRealDefault": &a.realDefault,
		"SCIPisIntParamValid": &a.validInt, "SCIPisLongintParamValid": &a.validLong,
		"SCIPisRealParamValid": &a.validReal, "SCIPisCharParamValid": &a.validChar,
		"SCIPsetBoolParam": &a.setBool, "SCIPsetIntParam": &a.setInt, "SCIPsetLongintParam": &a.setLong,
		"SCIPsetRealParam": &a.setReal, "SCIPsetCharParam": &a.setChar, "SCIPsetStringParam": &a.setString,
		"SCIPsetHeuristics": &a.setHeuristics, "SCIPsetSeparating": &a.setSeparating, "SCIPsetPresolving": &a.setPresolving,
	}
}

// The types of parameters.
const (
	boolType = iota
	intType
	longType
	realType
	charType
)

// Levels of effort.
const fast, off = 2, 3

// blindSpots turns off what assumes that SCIP sees every row.
var blindSpots = map[string]string{
	"misc/usesymmetry":                    "0",
	"misc/allowstrongdualreds":            "false",
	"misc/allowweakdualreds":              "false",
	"constraints/components/maxprerounds": "0",
	"constraints/components/propfreq":     "-1",
}

// lazySettings let each node's LP take one round of the known rows that it violates.
// Strong branching, and new rows at fractional points, cost more time than they save.
var lazySettings = map[string]string{
	"branching/pscost/priority":    "99999",
	"separating/maxrounds":         "1",
	"constraints/lazy/sepafreq":    "-1",
	"constraints/linear/sepafreq":  "1",
	"constraints/setppc/sepafreq":  "1",
	"constraints/logicor/sepafreq": "1",
}

var (
	bans = []option.Ban{
		{Names: regexp.MustCompile(`^(limits/time|misc/catchctrlc|timing/.*|display/lpinfo|parallel/.*|concurrent/.*)$`), Reason: option.Ours},
		{Names: regexp.MustCompile(`filename|^visual/|/optfile$`), Reason: option.File},
		{Names: regexp.MustCompile(`^(exact|certificate|reoptimization|benders)/|^numerics/(infinity|hugeval|recompfac)$|^lp/check`), Reason: option.Unsound},
	}
	tolerances = regexp.MustCompile(`^numerics/.*(tol|tolfactor|epsilon)$|^presolving/milp/epsilon$`)
)

func (b *backend) WithOptions(options map[string]string) (backends.Backend, error) {
	s, err := b.newSolver(true)
	if err != nil {
		return nil, err
	}
	defer s.destroy()
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if err := s.tryOption(name, options[name]); err != nil {
			return nil, err
		}
	}
	configured := &backend{library: b.library, options: option.Merge(b.options, options)}
	return configured, nil
}

func (s *solver) tryOption(name, value string) error {
	if strings.ContainsRune(name, 0) || s.parameter(s.s, name) == 0 {
		var names []string
		for _, parameter := range unsafe.Slice(s.parameters(s.s), s.numParameters(s.s)) {
			names = append(names, s.nameOf(parameter))
		}
		return option.Unknown(s.Name(), name, names)
	}
	if err := option.Check(s.Name(), name, bans); err != nil {
		return err
	}
	if !s.set(name, value) {
		return option.BadValue(s.Name(), name, value)
	}
	if number, _ := option.Number(value); tolerances.MatchString(name) && number > s.realDefault(s.parameter(s.s, name)) {
		return option.Refuse(s.Name(), name, option.Loosened)
	}
	return nil
}

// set reports whether the parameter took the value. It asks first, since SCIP
// prints an error of its own for a bad one.
func (s *solver) set(name, value string) bool {
	parameter := s.parameter(s.s, name)
	if parameter == 0 {
		return true // this solver lacks the plug-in, as the handler of lazy rows
	}
	switch s.typeOf(parameter) {
	case boolType:
		truth, err := strconv.ParseBool(value)
		return err == nil && s.setBool(s.s, name, map[bool]flag{true: yes}[truth]) == okay
	case intType:
		number, err := strconv.ParseInt(value, 10, 32)
		return err == nil && s.validInt(s.s, parameter, int32(number)) != no && s.setInt(s.s, name, int32(number)) == okay
	case longType:
		number, err := strconv.ParseInt(value, 10, 64)
		return err == nil && s.validLong(s.s, parameter, number) != no && s.setLong(s.s, name, number) == okay
	case realType:
		number, err := option.Number(value)
		return err == nil && s.validReal(s.s, parameter, number) != no && s.setReal(s.s, name, number) == okay
	case charType:
		return len(value) == 1 && s.validChar(s.s, parameter, value[0]) != no && s.setChar(s.s, name, value[0]) == okay
	}
	return !strings.ContainsRune(value, 0) && s.setString(s.s, name, value) == okay
}

// configure sets kclub's choices, and the user's over them.
func (s *solver) configure() error {
	settings := map[string]string{"misc/catchctrlc": "false"}
	if s.handler != 0 {
		s.ok(s.setHeuristics(s.s, off, yes))
		s.ok(s.setSeparating(s.s, off, yes))
		s.ok(s.setPresolving(s.s, fast, yes))
		maps.Copy(settings, lazySettings)
		for name := range s.options {
			if _, needed := blindSpots[name]; needed {
				return option.Refuse(s.Name(), name, "a model with lazy rows needs it off")
			}
		}
		maps.Copy(settings, blindSpots)
	}
	for name, value := range option.Merge(settings, s.options) {
		if !s.set(name, value) {
			return option.BadValue(s.Name(), name, value)
		}
	}
	return s.err
}

package format

import (
	"fmt"
	"slices"
	"strings"
)

// layers follows which of a file's matrices, relations or graphs is being read.
type layers struct {
	wanted string
	names  []string // "" for one that has no name
	chosen int      // from 1; 0 until it is met
}

// enter starts the next layer and reports whether it is the wanted one.
func (l *layers) enter(name string) bool {
	l.names = append(l.names, name)
	position, numbered := natural(l.wanted)
	if l.chosen == 0 && (l.wanted == "" || strings.EqualFold(l.wanted, name) || numbered && position == len(l.names)) {
		l.chosen = len(l.names)
	}
	return l.chosen == len(l.names)
}

// closeLayers says which layer was taken, or that the wanted one is not there.
func (b *builder) closeLayers(l *layers, kind string) error {
	b.layered = true
	if l.wanted == "" && len(l.names) <= 1 || l.wanted == "1" && len(l.names) == 0 {
		return nil
	}
	named := slices.ContainsFunc(l.names, func(name string) bool { return name != "" })
	choice := fmt.Sprintf("1 to %d", max(len(l.names), 1))
	if named {
		choice += " or " + quoteAll(l.names)
	}
	if l.chosen == 0 {
		return fmt.Errorf("--layer: no %s %s: choose from %s", kind, quote(l.wanted), choice)
	}
	taken := fmt.Sprintf("took %s %d of %d", kind, l.chosen, len(l.names))
	if name := l.names[l.chosen-1]; name != "" {
		taken += ", " + quote(name)
	}
	if l.wanted == "" {
		taken += " (--layer chooses from " + choice + ")"
	}
	b.note("%s", taken)
	return nil
}

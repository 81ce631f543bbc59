package modelfile

import "math"

// senses says of each word for a direction whether it maximises.
var senses = map[string]bool{
	"max": true, "maximize": true, "maximise": true, "maximum": true,
	"min": false, "minimize": false, "minimise": false, "minimum": false,
}

// An expression is a sum of terms, in which a variable may recur, and a constant.
type expression struct {
	terms    []term
	constant float64
}

// An lpReader holds what the two LP dialects share.
type lpReader struct {
	*draft
	scanner
	// atKeyword reports whether the current name is not a variable's.
	atKeyword func() bool
}

func (r *lpReader) atVariable() bool { return r.kind == nameToken && !r.atNumber() && !r.atKeyword() }

// expression reads terms for as long as there are any. Only lp_solve lets a
// term follow another without a sign.
func (r *lpReader) expression() (expression, error) {
	var e expression
	for first := true; r.kind == signToken || (first || r.lpSolve) && (r.atNumber() || r.atVariable()); first = false {
		if err := r.addTerm(&e); err != nil {
			return e, err
		}
	}
	if r.text == "[" || r.text == "^" || r.text == "*" {
		return e, unsupported("quadratic terms")
	}
	return e, nil
}

func (r *lpReader) addTerm(e *expression) error {
	coefficient := r.signs()
	hasNumber := r.atNumber()
	if hasNumber {
		value, err := r.number()
		if err != nil {
			return err
		}
		coefficient *= value
		if r.accept("*") && !r.atVariable() {
			return r.expected("a variable")
		}
	}
	switch {
	case r.atVariable() && math.IsInf(coefficient, 0):
		return errInfiniteCoefficient
	case r.atVariable():
		e.terms = append(e.terms, term{r.column(r.text), coefficient})
		r.advance()
	case hasNumber:
		e.constant += coefficient
	case r.text != "[":
		return r.expected("a number or a variable")
	}
	return nil
}

func (r *lpReader) objective() error {
	e, err := r.expression()
	for _, t := range e.terms {
		r.columns[t.column].cost += t.coefficient
	}
	r.constant = e.constant
	if err == nil && (math.IsInf(e.constant, 0) || math.IsNaN(e.constant)) {
		return errInfiniteCoefficient
	}
	return err
}

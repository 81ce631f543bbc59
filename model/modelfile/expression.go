package modelfile

import "errors"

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
	// atKeyword reports whether the current name starts another part of the file.
	atKeyword func() bool
}

var errBadRange = errors.New("a range must read: number <= expression <= number")

// read runs a dialect's parser between the checks for slips.
func (r *lpReader) read(parse func() error) error {
	if err := r.refuseTypeset(); err != nil {
		return err
	}
	if err := parse(); err != nil {
		return &lineError{r.line, err}
	}
	r.noteOddNames()
	r.noteUnused()
	return nil
}

// atConstant reports whether a number stands here, where a variable could. Only in
// lp_solve's format is a limit an expression, which may be "-inf" or a last "inf".
func (r *lpReader) atConstant() bool {
	return r.kind == numberToken || r.lpSolve && r.atNumber() && (r.signed() || r.previous == relationToken && !r.known(r.text) && r.followedBy(';'))
}

func (r *lpReader) atName() bool { return r.kind == nameToken && !r.atConstant() && !r.followedBy(':') }

// atVariable reports whether a variable stands here. After a sign, no keyword can.
func (r *lpReader) atVariable() bool {
	return r.atName() && (r.previous == signToken || !r.atKeyword())
}

// expression reads terms for as long as there are any. Only lp_solve lets a
// term follow another without a sign.
func (r *lpReader) expression() (expression, error) {
	var e expression
	for first := true; r.kind == signToken || (first || r.lpSolve) && (r.atConstant() || r.atVariable()); first = false {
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
	hasNumber := r.atConstant()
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
	switch hasVariable := r.atVariable(); {
	case hasVariable && huge(coefficient):
		return errInfiniteCoefficient
	case hasVariable:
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
		c := &r.columns[t.column]
		if c.cost != 0 && !r.lpSolve {
			r.note("%.40q is twice in the objective, and its terms are added; HiGHS keeps only one", c.name)
		}
		c.cost += t.coefficient
	}
	r.constant = e.constant
	if err == nil && huge(e.constant) {
		return errInfiniteCoefficient
	}
	return err
}

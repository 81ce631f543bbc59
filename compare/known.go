package compare

// Method returns the outcome of the method of that name, if c has one.
func (c Comparison) Method(name string) (outcome Outcome, found bool) {
	for _, o := range c.Methods {
		if o.Name == name {
			return o, true
		}
	}
	return Outcome{}, false
}

// Relaxation returns the results for the formulation of that name, if c has any.
func (c Comparison) Relaxation(name string) (relaxation Relaxation, found bool) {
	for _, r := range c.Formulations {
		if r.Name == name {
			return r, true
		}
	}
	return Relaxation{}, false
}

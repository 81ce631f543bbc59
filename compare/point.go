package compare

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// A Point is the x of an LP optimum. In JSON it is an object that gives the value
// of each label, in the graph's order.
type Point struct {
	Labels []string
	Values []float64
}

// MarshalJSON implements [json.Marshaler].
func (p Point) MarshalJSON() ([]byte, error) {
	if len(p.Labels) != len(p.Values) {
		return nil, errors.New("a point needs one value for each label")
	}
	text := []byte("{")
	for v, label := range p.Labels {
		key, errKey := json.Marshal(label)
		value, errValue := json.Marshal(p.Values[v])
		if err := errors.Join(errKey, errValue); err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "%s:%s,", key, value)
	}
	return append(bytes.TrimSuffix(text, []byte(",")), '}'), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Point) UnmarshalJSON(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	if start, err := decoder.Token(); err != nil || start != json.Delim('{') {
		return errors.New("a point must be an object")
	}
	for *p = (Point{}); decoder.More(); {
		var value float64
		label, err := decoder.Token()
		if err := errors.Join(err, decoder.Decode(&value)); err != nil {
			return err
		}
		p.Labels, p.Values = append(p.Labels, fmt.Sprint(label)), append(p.Values, value)
	}
	return nil
}

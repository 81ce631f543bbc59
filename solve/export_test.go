package solve

// TopAfter is [Top] as if it had solved the graph that many times already.
var TopAfter = top

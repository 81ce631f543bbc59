package format

func detect(text string, options Options) (*builder, error) {
	if options.Format != "" {
		return parse(text, options.Format, options)
	}
	b, err := parse(text, METIS, options)
	if hint, _ := ForPath(options.Name); err == nil || hint == METIS {
		return b, err
	}
	return parse(text, EdgeList, options)
}

func readEdgeList(b *builder) error {
	in, names := lines{rest: b.text}, newNames(b.text)
	for line, ok := in.content("#%"); ok; line, ok = in.content("#%") {
		source, rest := word(line)
		target, _ := word(rest)
		if target == "" {
			return errorAt(in.number, "expected two vertices, found %s", quote(line))
		}
		b.link(names.vertex(source), names.vertex(target))
	}
	b.adopt(names)
	return nil
}

package grid

// formula is one whose result the file does not hold.
type formula struct {
	code        string
	row, column int // where the code was written, which for a copied formula is another cell
	display     display
	storedZero  bool
}

// unworked is the cell of a formula that has no result.
func unworked(code string) Cell {
	const most = 80
	if len(code) > most {
		code = cleanText([]byte(code[:most])) + "…"
	}
	return Cell{Kind: Broken, Text: "=" + cleanText([]byte(code)), Formula: true}
}

// postpone notes a formula to be worked out, and returns its cell until then.
func (b *builder) postpone(at place, f formula) Cell {
	if len(b.pending) >= MaxFormulas {
		return Cell{Kind: Broken, Text: "=…", Formula: true}
	}
	b.pending[at] = &f
	return unworked(f.code)
}

func evaluate(*builder, definedNames) int { return 0 }

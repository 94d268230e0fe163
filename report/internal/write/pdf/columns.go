package pdf

const (
	tableSize = 8.5
	cellPad   = 1.8
	// longestWord is the widest that a column is made for one word, which is broken beyond it.
	longestWord = 30
	// handwritingWidth is the width that a number takes in handwriting.
	handwritingWidth = 15
)

// columnNeed is how wide a column would be, at tableSize and without padding.
type columnNeed struct {
	// word fits its longest word, cells each cell on one line, and heading its heading on two lines as well.
	word, cells, heading float64
}

// measureColumns measures every row, and counts them.
func (l *layout) measureColumns(t table) (needs []columnNeed, rows int) {
	styles := l.tableStyles(tableSize)
	needs = make([]columnNeed, len(t.columns))
	for r := range t.rows {
		rows++
		for i, c := range r.cells {
			word, line := l.longest(c.text, styles.of(c, r))
			switch {
			case c.entry:
				line = handwritingWidth
			case c.symbol != "":
				word = l.symbol(c.symbol, styles.plain).width
			case c.number:
				word = min(line, 2*longestWord)
			default:
				word = min(word, longestWord)
			}
			if c.second != "" {
				_, second := l.longest(c.second, styles.second)
				line = max(line, second)
			}
			w := &needs[i]
			w.word, w.cells = max(w.word, word), max(w.cells, line)
		}
	}
	for i, c := range t.columns {
		word, line := l.longest(c.heading, styles.heading)
		w := &needs[i]
		symbol, unit := l.symbol(c.symbol, styles.plain), l.line(c.unit, styles.second)
		w.word = max(w.word, min(word, longestWord), symbol.width, min(unit.width, longestWord))
		w.cells = max(w.cells, w.word)
		w.heading = max(w.cells, min(line, (line+word)/2))
	}
	return needs, rows
}

// fitColumns chooses the type size and the columns' widths, padding included. The type steps down before any word is broken.
func fitColumns(columns []column, needs []columnNeed, width float64) (size, pad float64, widths []float64) {
	const smallest, step, fewWords = 6, 0.5, 24
	total := func(size float64, of func(columnNeed) float64) float64 {
		sum := 0.0
		for _, w := range needs {
			sum += of(w)*size/tableSize + 2*padAt(size)
		}
		return sum
	}
	// A column of prose is not left one word wide while smaller type would do.
	readable := func(w columnNeed) float64 { return max(w.word, min(w.cells, fewWords)) }
	size = tableSize
	for size > smallest+2*step && total(size, readable) > width {
		size -= step
	}
	for size > smallest && total(size, func(w columnNeed) float64 { return w.word }) > width {
		size -= step
	}
	pad = min(padAt(size), width/float64(len(columns))/6)
	widths = make([]float64, len(columns))
	for _, stage := range []func(columnNeed) float64{
		func(w columnNeed) float64 { return w.word },
		func(w columnNeed) float64 { return w.cells },
		func(w columnNeed) float64 { return w.heading },
		func(columnNeed) float64 { return 2 * width },
	} {
		if grow(widths, columns, width, func(i int) float64 { return stage(needs[i])*size/tableSize + 2*pad }) {
			break
		}
	}
	return size, pad, widths
}

func padAt(size float64) float64 { return cellPad - 0.35*(tableSize-size) }

// grow widens columns towards their targets, those furthest below their share
// first, and reports whether they then fill the whole width.
func grow(widths []float64, columns []column, whole float64, target func(int) float64) bool {
	targets, sum, high := make([]float64, len(widths)), 0.0, 0.0
	for i := range widths {
		targets[i] = max(widths[i], target(i))
		sum += targets[i]
		high = max(high, targets[i]/columns[i].share)
	}
	if sum <= whole {
		copy(widths, targets)
		return false
	}
	at := func(level float64, i int) float64 { return min(max(widths[i], level*columns[i].share), targets[i]) }
	low := 0.0
	for range 24 {
		level, sum := (low+high)/2, 0.0
		for i := range widths {
			sum += at(level, i)
		}
		if sum > whole {
			high = level
		} else {
			low = level
		}
	}
	for i := range widths {
		widths[i] = at(low, i)
	}
	return true
}

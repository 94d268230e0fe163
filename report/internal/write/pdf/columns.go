package pdf

const (
	tableSize = 8.5
	cellPad   = 1.8
	// longestWord is the widest that a column is made for one word, which is broken beyond it.
	longestWord = 30
	// toWriteWidth is the width that a number takes in handwriting.
	toWriteWidth = 15
)

// want is how wide a column would be, at tableSize and without padding: at the least,
// with each cell on one line, and with its heading on two lines too.
type want struct{ least, cells, heading float64 }

// wants measures every row, and counts them.
func (l *layout) wants(t table) (wants []want, rows int) {
	styles := l.tableStyles(tableSize)
	wants = make([]want, len(t.columns))
	for r := range t.rows {
		rows++
		for i, c := range r.cells {
			word, line := l.extent(c.text, styles.of(c, r))
			switch {
			case c.entry:
				line = toWriteWidth
			case c.symbol != "":
				word = l.symbol(c.symbol, styles.plain).width
			case c.number:
				word = min(line, 2*longestWord)
			default:
				word = min(word, longestWord)
			}
			if c.second != "" {
				_, second := l.extent(c.second, styles.second)
				line = max(line, second)
			}
			w := &wants[i]
			w.least, w.cells = max(w.least, word), max(w.cells, line)
		}
	}
	for i, c := range t.columns {
		word, line := l.extent(c.heading, styles.heading)
		w := &wants[i]
		w.least = max(w.least, min(word, longestWord), l.symbol(c.symbol, styles.plain).width, min(l.line(c.unit, styles.second).width, longestWord))
		w.cells = max(w.cells, w.least)
		w.heading = max(w.cells, min(line, (line+word)/2))
	}
	return wants, rows
}

// fit chooses the type size and the columns' widths, padding included. The type steps down before any word is broken.
func fit(columns []column, wants []want, width float64) (size, pad float64, widths []float64) {
	const smallest, step, fewWords = 6, 0.5, 24
	total := func(size float64, of func(want) float64) float64 {
		sum := 0.0
		for _, w := range wants {
			sum += of(w)*size/tableSize + 2*padAt(size)
		}
		return sum
	}
	// A column of prose is not left one word wide while smaller type would do.
	readable := func(w want) float64 { return max(w.least, min(w.cells, fewWords)) }
	size = tableSize
	for size > smallest+2*step && total(size, readable) > width {
		size -= step
	}
	for size > smallest && total(size, func(w want) float64 { return w.least }) > width {
		size -= step
	}
	pad = min(padAt(size), width/float64(len(columns))/6)
	widths = make([]float64, len(columns))
	for _, stage := range []func(want) float64{
		func(w want) float64 { return w.least },
		func(w want) float64 { return w.cells },
		func(w want) float64 { return w.heading },
		func(want) float64 { return 2 * width },
	} {
		if grow(widths, columns, width, func(i int) float64 { return stage(wants[i])*size/tableSize + 2*pad }) {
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

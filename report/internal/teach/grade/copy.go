package grade

import (
	"cmp"
	"math"
	"slices"

	"sunsheet/report/internal/teach/exercise"
	"sunsheet/report/internal/teach/task"
)

// CopiedShare is the most of the exercise's points that a copy earns by the answers which the two variants have in common.
const CopiedShare = 0.35

// likeness is how a workbook stands to another student's variant.
//
// In a large class nearly any wrong figure is somebody's right one, so one figure shows nothing. What counts is the steps:
// answers that the student's own data and earlier answers do not lead to, and that the other variant's do.
type likeness struct {
	variant *exercise.Variant
	// theirs has the cells that are right for the other variant, or are as its student handed them in.
	theirs map[cell]bool
	// steps has a cell of each such answer. precise counts those that agree to the digit, and worked those of them that are
	// neither counts nor read from a table, where a neighbouring value is an easy slip.
	steps           []cell
	precise, worked int
	// sharedSlips counts the answers that are wrong for both and the same in both workbooks, and ownSlips the other wrong ones.
	sharedSlips, ownSlips int
	// strays counts the wrong answers that are not even near the other's.
	strays int
	// ratios has, for each step that is neither a count nor read from a table, its figure over the other's.
	ratios []float64
	// common counts the answers that are the other's in most of their cells, and filled all that were given.
	common, filled int
	// ownCells counts those that only the student's own data give.
	ownCells int
	// handedIn is whether the other student has a workbook, and resembles whether nearly all its cells are these.
	handedIn, resembles bool
	// score is what the workbook would earn as the other variant, and misfits counts the answers that would then be wrong.
	score   float64
	misfits int
}

// isWhole reports whether the workbook is the other variant's throughout.
func (l *likeness) isWhole() bool {
	return l.ownCells == 0 && len(l.steps) > 0 && l.ownSlips <= len(l.steps)
}

// many is how many steps that agree to the digit are no coincidence.
const many = 3

// isDisguised reports whether the workbook is mostly the other's, with its figures changed within the tolerance.
// That takes one step more than figures that agree to the digit, unless one factor has changed them all.
func (l *likeness) isDisguised() bool {
	const sameFactor = 0.0003
	ratios, isScaled := slices.Sorted(slices.Values(l.ratios)), false
	for i := many - 1; i < len(ratios); i++ {
		isScaled = isScaled || ratios[i]-ratios[i-many+1] <= sameFactor
	}
	steps := len(l.steps) - l.strays
	return 3*l.common >= 2*l.filled && (steps > many || steps == many && isScaled)
}

// isCopy reports whether the evidence is more than a few honest slips would give.
func (l *likeness) isCopy() bool {
	switch {
	case l.isDisguised():
		return true
	case l.ownSlips > len(l.steps):
		return false
	case l.worked+(len(l.steps)-l.worked)/2 >= many && l.precise >= many:
		return true
	case !l.isWhole():
		return false
	case l.resembles:
		return l.precise+l.sharedSlips >= 2 || len(l.steps) >= many
	}
	return !l.handedIn && (l.precise >= 2 && l.worked > 0 || len(l.steps) > many)
}

// findCopies marks again each workbook that holds another variant's answers.
func (r *Round) findCopies() {
	of := r.Of()
	likenesses, copies, twins := make([]*likeness, len(r.Scripts)), map[*exercise.Variant]int{}, map[*exercise.Variant]int{}
	for i, s := range r.Scripts {
		l := r.likeliest(s, of)
		switch likenesses[i] = l; {
		case l == nil:
		case l.isCopy():
			copies[l.variant]++
		case l.isWhole() && l.resembles:
			twins[l.variant]++
		}
	}
	// One step is enough where a workbook is the same as one that has gone round the class.
	const manyTwins, partOfClass = 3, 20
	goesRound := func(v *exercise.Variant) bool {
		return copies[v] > 0 || twins[v] >= max(manyTwins, len(r.Scripts)/partOfClass)
	}
	for i, s := range r.Scripts {
		l := likenesses[i]
		if l == nil {
			continue
		}
		if l.isCopy() || l.isWhole() && (l.resembles || !l.handedIn) && goesRound(l.variant) || l.variant == s.other && len(l.steps) > 0 {
			s.copy, s.asOwn = l, s.Score()
		}
	}
	for _, s := range r.Scripts {
		r.traceBack(s, of)
	}
	// Only now, since a source is judged by its first marking.
	for _, s := range r.Scripts {
		if s.copy != nil {
			r.markAsCopy(s)
		}
	}
}

// traceBack names the first source, where a workbook is most like another that is itself a copy.
func (m *Marker) traceBack(s *Script, of map[*exercise.Variant][]*Script) {
	if s.copy == nil {
		return
	}
	for _, between := range of[s.copy.variant] {
		if between.copy != nil && between.copy.variant != s.Variant {
			if l := m.compare(s, between.copy.variant, of[between.copy.variant]); len(l.steps) > 0 && l.misfits < s.copy.misfits {
				s.copy = l
			}
		}
	}
}

func (m *Marker) markAsCopy(s *Script) {
	isTheirs := func(c cell) bool { return s.copy.theirs[c] }
	s.marking = m.mark(s.Variant, s.answers, isTheirs)
	m.points(s.Variant, s.marking)
	if common, most := total(m.sum(s.Variant, s.marking, isTheirs)), CopiedShare*task.Total(m.Questions); common > most {
		s.isCapped = true
		for c := range s.copy.theirs {
			s.marking.at(c).share *= (math.Floor(100*most) / 100) / common // so that rounding cannot pass the limit
		}
	}
	s.Points = m.sum(s.Variant, s.marking, func(cell) bool { return true })
}

// likeliest finds the variant that explains most of a workbook's wrong answers, or is nil if none explains any.
func (m *Marker) likeliest(s *Script, of map[*exercise.Variant][]*Script) *likeness {
	var best *likeness
	if s.other != nil {
		if best = m.compare(s, s.other, of[s.other]); best.isWhole() {
			return best
		}
	}
	for _, v := range m.suspects(s, of) {
		l := m.compare(s, v, of[v])
		// Two copies of one source resemble each other too, but fit each other's data less well than the source's.
		if best == nil || cmp.Or(rank(l.isCopy())-rank(best.isCopy()), len(l.theirs)-len(best.theirs), best.misfits-l.misfits,
			rank(l.resembles)-rank(best.resembles), l.precise-best.precise, cmp.Compare(l.score, best.score)) > 0 {
			best = l
		}
	}
	return best
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// suspects lists the few variants that are worth marking the workbook by. It tries one wrong cell of each answer on the whole class.
func (m *Marker) suspects(s *Script, of map[*exercise.Variant][]*Script) []*exercise.Variant {
	const few = 3
	var probes []cell
	written := chain{}
	for i, marks := range s.marking {
		var rows []int
		for row, k := range marks {
			value := k.key
			if k.earns() || k.outcome == wrong {
				value = k.value
			}
			written[s.Items[i].ID] = append(written[s.Items[i].ID], value)
			if isTelling(&s.Items[i], k) {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			probes = append(probes, cell{i, rows[len(rows)/2]})
		}
	}
	type suspect struct {
		*exercise.Variant
		steps, alike int
	}
	var suspects []suspect
	for i := 0; probes != nil && i < len(m.Variants); i++ {
		v := m.Variants[i]
		if steps := m.explained(s, v, probes, written); steps > 0 && v != s.Variant {
			suspects = append(suspects, suspect{v, steps, m.alike(s, v, of[v])})
		}
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int { return cmp.Or(b.steps-a.steps, b.alike-a.alike) })
	var variants []*exercise.Variant
	for _, found := range suspects[:min(few, len(suspects))] {
		variants = append(variants, found.Variant)
	}
	return variants
}

// isTelling reports whether a mark is of a wrong figure that might have come from other data.
func isTelling(it *task.Item, k mark) bool {
	return (k.outcome == wrong || k.outcome == trivial && it.Exact) && !it.YesNo && it.Bounds == nil
}

// explained counts the cells that another variant's key gives, or its formulas from what the student wrote.
func (m *Marker) explained(s *Script, v *exercise.Variant, cells []cell, written chain) (count int) {
	key := m.keys[v]
	value := func(id string, row int) float64 {
		if written[id] == nil {
			return key[id].Value(max(0, row))
		}
		return written.value(id, row)
	}
	for _, c := range cells {
		if it := key[s.Items[c.item].ID]; it != nil && c.row < len(it.Values) {
			given, want := s.marking.at(c).value, it.Values[c.row]
			if m.isNear(it, given, want, want) || m.isNear(it, given, it.Recipe.Eval(c.row, value), want) {
				count++
			}
		}
	}
	return count
}

// alike counts the answers whose last cell is that of a variant's key, and those where it is that of its student's workbook.
func (m *Marker) alike(s *Script, v *exercise.Variant, theirs []*Script) (count int) {
	for i := range min(len(s.Items), len(v.Items)) {
		given, it := s.answers[i][len(s.answers[i])-1], &v.Items[i]
		if want := it.Values[len(it.Values)-1]; given.readings != nil && m.isNear(it, s.marking[i][len(s.answers[i])-1].value, want, want) {
			count++
		}
		if theirs != nil && given.readings != nil && theirs[0].answers[i][len(it.Values)-1].figure == given.figure {
			count++
		}
	}
	return count
}

// compare marks a workbook as another variant's, and holds it against what that variant's student handed in.
func (m *Marker) compare(s *Script, v *exercise.Variant, theirs []*Script) *likeness {
	l := &likeness{variant: v, theirs: map[cell]bool{}}
	asTheirs := m.mark(v, align(s.answers, s.Items, v.Items), nil)
	l.score = total(m.points(v, asTheirs))
	for i := range asTheirs {
		l.misfits += rank(asTheirs[i:i+1].count(wrong, trivial) > 0)
	}
	twin := m.twinCells(s, theirs, l)
	for i := range s.Items {
		it, j := &s.Items[i], slices.IndexFunc(v.Items, func(other task.Item) bool { return other.ID == s.Items[i].ID })
		column := make([]mark, len(it.Values))
		if j >= 0 {
			copy(column, asTheirs[j])
		}
		l.weigh(it, i, s.marking[i], column, twin)
	}
	return l
}

// twinCells gives how far each cell that is also in the other student's workbook is from it, as a fraction.
// A workbook that is mostly wrong is nobody's source: two students may both type 1 everywhere.
func (m *Marker) twinCells(s *Script, theirs []*Script, l *likeness) (twin map[cell]float64) {
	for _, other := range theirs {
		if other.other != nil || other.marking.count(right, followed) <= other.marking.count(wrong, trivial) {
			continue
		}
		same, filled := map[cell]float64{}, 0
		given := align(other.answers, other.Items, s.Items)
		for _, c := range askedCells(s.Items) {
			own, their := s.answers.at(c), given.at(c)
			filled += rank(own.readings != nil)
			for _, want := range their.readings {
				if value := s.marking.at(c).value; own.readings != nil && m.isNear(&s.Items[c.item], value, want, want) {
					same[c] = offBy(value, want)
				}
			}
		}
		const nearlyAll = 0.9
		if l.handedIn = true; len(same) > len(twin) {
			twin, l.resembles = same, float64(len(same)) >= nearlyAll*float64(filled)
		}
	}
	return twin
}

func offBy(value, want float64) float64 {
	if value == want {
		return 0
	}
	return math.Abs(value/want - 1)
}

// weigh adds the evidence of one answer, marked as the student's own and as the other variant's.
func (l *likeness) weigh(it *task.Item, item int, own, theirs []mark, twin map[cell]float64) {
	const toTheDigit = 0.001
	var explained []cell
	wrongCells, precise, shared, near, common, filled := 0, 0, 0, 0, 0, 0
	for row, k := range own {
		c := cell{item, row}
		off, isTwin := twin[c]
		if theirs[row].earns() || isTwin {
			l.theirs[c] = true
		}
		if k.earns() || k.outcome == wrong || k.outcome == trivial {
			filled, common = filled+1, common+rank(theirs[row].outcome == right || isTwin)
		}
		switch {
		case k.earns():
			l.ownCells += rank(!l.theirs[c])
		case !isTelling(it, k):
		case theirs[row].earns():
			wrongCells, explained = wrongCells+1, append(explained, c)
			isRounded := math.Abs(k.value-theirs[row].matched) <= it.Rounding() && offBy(k.value, theirs[row].matched) <= 5*toTheDigit
			precise += rank(isRounded || offBy(k.value, theirs[row].matched) <= toTheDigit || isTwin && off == 0)
		default:
			wrongCells, shared, near = wrongCells+1, shared+rank(isTwin && off <= toTheDigit), near+rank(isTwin)
		}
	}
	l.filled, l.common = l.filled+rank(filled > 0), l.common+rank(2*common > filled)
	l.strays += rank(2*(len(explained)+near) < wrongCells)
	switch {
	case wrongCells == 0:
	case 2*len(explained) > wrongCells:
		isPrecise := 2*precise > len(explained)
		l.steps, l.precise = append(l.steps, explained[0]), l.precise+rank(isPrecise)
		l.worked += rank(isPrecise && !it.Exact && (len(own) == 1 || len(explained) >= repeats))
		l.sharedSlips += rank(shared > 0)
		if row := explained[len(explained)/2].row; !it.Exact {
			l.ratios = append(l.ratios, own[row].value/theirs[row].matched)
		}
	case 2*shared >= wrongCells:
		l.sharedSlips++
	default:
		l.ownSlips++
	}
}

package exercise

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/teach/task"
	"sunsheet/report/internal/text/wording"
)

const (
	// maxTries is how many draws a student may need. A smaller set of combinations is searched whole.
	maxTries = 3000
	// probes is how many draws show what a usual variant is like.
	probes = 30
)

// Designer works the teacher's project out with some of its inputs changed. Its error is worded for the teacher.
type Designer func(changes *calc.Project) (*calc.Design, error)

// pick chooses one value on each axis.
type pick []int

// candidate is a pick worked out. If it cannot be issued, flaw says why.
type candidate struct {
	givens Givens
	// shape is its questions, and answers identifies what they come to.
	shape, answers string
	flaw           string
	steps          steps
	// hourly has what was drawn for a collector's day, by key.
	hourly map[string]float64
}

type drawer struct {
	axes     []Axis
	design   Designer
	settings Settings
	// lang is that of the messages.
	lang  wording.Language
	shape string
	// tried keeps each pick's outcome. taken holds the answers of the variants that are issued.
	tried map[string]*candidate
	taken map[string]bool
	// issued has the steps of those variants, and spacing is in how many a new one should differ from each.
	issued  []steps
	spacing int
}

// issue notes a variant that a student has.
func (d *drawer) issue(answers string, s steps) {
	d.taken[answers], d.issued = true, append(d.issued, s)
}

// combinations counts the picks, as far as maxTries and the largest class need.
func (d *drawer) combinations() int {
	n := 1
	for _, a := range d.axes {
		n = min(n*a.count, 1_000_000_000)
	}
	return n
}

// picks yields a student's draws. They follow from the seed and the id alone.
func (d *drawer) picks(id string) func(func(pick) bool) {
	random := rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %s", *d.settings.Seed, id))))
	return func(yield func(pick) bool) {
		var order []int
		if d.combinations() <= maxTries {
			order = random.Perm(d.combinations())
		}
		for try := range min(maxTries, d.combinations()) {
			p := make(pick, len(d.axes))
			for i, a := range d.axes {
				if order == nil {
					p[i] = random.IntN(a.count)
				} else {
					p[i], order[try] = order[try]%a.count, order[try]/a.count
				}
			}
			if !yield(p) {
				return
			}
		}
	}
}

func (d *drawer) try(p pick) *candidate {
	key := fmt.Sprint(p)
	if d.tried[key] == nil {
		c := &candidate{}
		if err := d.workOut(p, c); err != nil {
			c.givens, c.flaw = Givens{}, err.Error()
		}
		d.tried[key] = c
	}
	return d.tried[key]
}

// changes states a pick's values. One month's value needs the other eleven, which the project must give.
func (d *drawer) changes(p pick) (*calc.Project, error) {
	changes := &calc.Project{}
	for i, a := range d.axes {
		if f := schema.ByKey(a.Key); f != nil && a.Month == 0 {
			a.value(p[i]).Set(f, changes, calc.Given)
		}
	}
	for i, a := range d.axes {
		if a.Month == 0 {
			continue
		}
		f := schema.ByKey(a.Key)
		if !f.Series(changes).IsSet() {
			design, err := d.design(changes)
			if err != nil {
				return nil, err
			}
			if !f.Series(&design.Used).IsSet() {
				return nil, errors.New(d.lang.Text("exercise.no_other_months", f.Label(d.lang)))
			}
			*f.Series(changes) = calc.Give([12]float64(rounded(f, f.Origin(&design.Used), f.Series(&design.Used).V[:]...)))
		}
		f.Series(changes).V[a.Month-1] = a.value(p[i]).Number
	}
	return changes, nil
}

func (d *drawer) workOut(p pick, c *candidate) error {
	changes, err := d.changes(p)
	if err != nil {
		return err
	}
	design, err := d.design(changes)
	if err != nil {
		return err
	}
	if !task.CanSet(&design.Used) {
		return errors.New(d.lang.Text("exercise.not_by_hand"))
	}
	c.givens = givensOf(design)
	if c.hourly, err = d.varyHours(p, c.givens.Hours); err != nil {
		return err
	}
	set, err := newSet(c.givens, calc.Info{}, d.settings, d.lang)
	if err != nil {
		return err
	}
	items := set.Task.Items()
	c.shape, c.answers, c.steps = strings.Join(set.Task.Keys(), " "), answersOf(items), stepsOf(items)
	for _, key := range d.settings.Questions {
		if !slices.Contains(set.Task.Keys(), key) {
			return errors.New(d.lang.Text("exercise.nothing_to_ask", task.Title(d.lang, key)))
		}
	}
	// An answer within the tolerance must never land on the other side.
	const minMargin, maxMargin = 0.02, 0.05
	switch key := absurdity(set.Design); {
	case d.combinations() == 1: // the teacher has chosen it
	case key != "":
		return errors.New(d.lang.Text(key))
	case task.OnEdge(items, min(maxMargin, max(minMargin, 2*d.settings.Tolerance()))):
		return errors.New(d.lang.Text("exercise.on_edge"))
	}
	return nil
}

// answersOf identifies what a variant comes to, as its solution prints it.
func answersOf(items []task.Item) string {
	var text []byte
	for _, it := range items {
		for _, v := range it.Values {
			text = strconv.AppendFloat(append(text, ' '), v, 'g', 5, 64)
		}
	}
	sum := sha256.Sum256(text)
	return string(sum[:])
}

// absurdity is the wording key of why nobody would set a design, or is empty.
func absurdity(d *calc.Design) string {
	const minShare, maxShare, minLitresPerM2, maxLitresPerM2, maxPaybackYears = 0.15, 0.95, 25, 300, 100
	share := 0.5 // for the methods whose share the teacher does not choose
	switch y, h := d.Yearly, d.Hand; {
	case y != nil && (y.System.StorageL < minLitresPerM2*y.System.AreaM2 || y.System.StorageL > maxLitresPerM2*y.System.AreaM2):
		return "exercise.absurd_tank"
	case y != nil:
		share = y.System.SolarFraction
	case h.Florida != nil:
		share = h.Florida.Share
	case h.Day != nil && h.Day.UsefulMJM2 <= 0:
		return "exercise.absurd_day"
	}
	switch e := d.Economics; {
	case share < minShare || share > maxShare:
		return "exercise.absurd_share"
	case e != nil && e.PaybackYears.V > maxPaybackYears:
		return "exercise.absurd_payback"
	}
	return ""
}

// probe finds the questions that most variants have, so that everyone is asked the same, and
// the axes that change no answer. It has a seed of its own, so the class has no say in either.
func (d *drawer) probe() (idle []Axis) {
	shapes := map[string]int{}
	var sound []pick
	for p := range d.picks("") {
		if c := d.try(p); c.flaw == "" {
			shapes[c.shape]++
			sound = append(sound, p)
		}
		isHopeless := len(sound) == 0 && len(d.tried) >= maxTries/10 && d.combinations() > maxTries
		if len(sound) == probes || isHopeless {
			break
		}
	}
	d.shape = cmp.Or(d.shape, commonest(shapes))
	for i, a := range d.axes {
		moves := func(p pick) bool {
			return slices.ContainsFunc([]int{0, a.count / 2, a.count - 1}, func(value int) bool {
				other := slices.Clone(p)
				other[i] = value
				return d.try(other).answers != d.try(p).answers
			})
		}
		if a.count > 1 && sound != nil && !slices.ContainsFunc(sound, moves) {
			idle = append(idle, a)
		}
	}
	return idle
}

func commonest(counts map[string]int) (best string) {
	for _, key := range slices.Sorted(maps.Keys(counts)) {
		if counts[key] > counts[best] {
			best = key
		}
	}
	return best
}

// draw finds a student's variant, as far from those that are issued as it readily can.
// Failing that, it says what was wrong with most of the draws.
func (d *drawer) draw(ctx context.Context, id string) (best *candidate, flaw string, err error) {
	const patience = 25 // sound draws that lie too near, before less is asked of this student and the rest
	flaws := map[string]int{}
	tries, near, widest := 0, 0, -1
	for p := range d.picks(id) {
		if err := context.Cause(ctx); err != nil {
			return nil, "", err
		}
		switch c := d.try(p); {
		case c.flaw != "":
			flaws[c.flaw]++
		case c.shape != d.shape:
			flaws[d.lang.Text("exercise.other_questions")]++
		case !d.taken[c.answers]:
			if distance := c.steps.distance(d.issued); distance > widest {
				best, widest = c, distance
			}
			near++
		}
		// Without a shape, the probe has found nothing sound either.
		if tries++; widest >= d.spacing || near == patience || d.shape == "" && tries == maxTries/10 {
			break
		}
	}
	if best == nil {
		return nil, cmp.Or(commonest(flaws), d.lang.Text("exercise.repeats")), nil
	}
	d.spacing = min(d.spacing, widest)
	d.issue(best.answers, best.steps)
	return best, "", nil
}
